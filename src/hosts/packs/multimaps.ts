// Guava's multimaps are Maps of Arrays here, and its tables are Maps of Maps.

import {
  Box,
  type Container,
  contentsOf,
  fill,
  isInstance,
  type KryoCalls,
  recallHeader,
  rememberHeader,
  type Serializer,
  Type,
  t,
  unbox,
} from "../../class-model.js";
import { describe, KryoError } from "../../errors.js";
import { nested, type Steps } from "../../internal.js";
import type { Output } from "../../io/index.js";
import { JavaValue } from "../../values/java-value.js";
import { memberType, readMembers, readSize, startContainer, writeMembers } from "../support/members.js";

type Entry = [key: unknown, value: unknown];
type Groups = Map<unknown, unknown>;

/** What these containers remember beside their entries. */
interface Header {
  /** Those of keys and of values, in a sorted one. */
  readonly comparators?: readonly unknown[];
  /** For each entry of a multimap, the position of its key, if the keys took turns. */
  readonly turns?: readonly number[] | undefined;
}

const headerOf = (container: object): Header => (recallHeader(container) as Header | null | undefined) ?? {};

/** A generic argument of the Arrays or Maps inside. */
const innerType = (type: Type, index = 0): Type => memberType(memberType(type, 1), index);

/** The keys, each with the members of its Array or Map. */
function groupsOf(container: Groups, type: Type, inner: typeof Array | typeof Map): [unknown, readonly unknown[]][] {
  return (contentsOf(container, type) as Entry[]).map(([key, group]) => {
    const given = unbox(group);
    if (isInstance(given, inner)) return [key, contentsOf(given as Container, memberType(type, 1))];
    const wanted = inner === Array ? "an array of its values" : "a Map of its cells";
    throw new KryoError("wrong-type", `Each key takes ${wanted}, but ${describe(unbox(key))} has ${describe(given)}.`);
  });
}

/** Equal for keys that Java takes to be equal, as far as that can be told here. */
function identityOf(key: unknown): unknown {
  const value = unbox(key);
  if (value instanceof JavaValue) return `${value.constructor.name} ${value}`;
  if (value instanceof Date) return `Date ${+value}`;
  if (typeof value === "object") return value;
  return `${key instanceof Box ? key.javaClass.name : typeof value} ${value}`;
}

function* writeComparators(kryo: KryoCalls, output: Output, container: Groups, natural?: object): Steps<void> {
  const { comparators } = headerOf(container);
  if (natural) yield* writeMembers(kryo, output, comparators?.length === 2 ? comparators : [natural, natural], t.any);
}

/** The number of entries, then each key and value. A sorted one starts with two comparators, by default `natural`. */
export function multimapSerializer(natural?: object): Serializer<Groups> {
  return nested({
    *write(kryo, output, multimap, type) {
      const groups = groupsOf(multimap, type, Array);
      const { turns } = headerOf(multimap);
      const written = groups.map(() => 0);
      yield* writeComparators(kryo, output, multimap, natural);
      const all = groups.flatMap(([, values], position) => values.map(() => position));
      output.writeInt(all.length, true);
      // The entries that were read keep their turns, and new ones follow.
      for (const position of Array.isArray(turns) ? [...turns, ...all] : all) {
        const [key, values = []] = groups[position] ?? [];
        if (!(written[position] < values.length)) continue;
        yield kryo.writeClassAndObject(output, key, memberType(type));
        yield kryo.writeClassAndObject(output, values[written[position]++], innerType(type));
      }
    },
    *read(kryo, input, type) {
      const multimap = startContainer(kryo, type.javaClass) as Groups;
      const comparators = natural && (yield* readMembers(kryo, input, 2, t.any.exact));
      const groups = new Map<unknown, { key: unknown; values: unknown[]; position: number }>();
      const turns: number[] = [];
      for (const size = readSize(kryo, input); turns.length < size; ) {
        const key = yield kryo.readClassAndObject(input, memberType(type));
        const identity = identityOf(key);
        const group = groups.get(identity) ?? { key, values: [] as unknown[], position: groups.size };
        groups.set(identity, group);
        group.values.push(yield kryo.readClassAndObject(input, innerType(type)));
        turns.push(group.position);
      }
      const tookTurns = turns.some((position, index) => position < turns[index - 1]);
      if (comparators || tookTurns) rememberHeader(multimap, { comparators, turns: tookTurns ? turns : undefined });
      return fill(
        multimap,
        Array.from(groups.values(), ({ key, values }) => [key, fill([], values, memberType(type, 1))]),
        type,
      );
    },
  });
}

/** The number of rows, then each row's key, its number of cells, and their keys and values. */
export function tableSerializer(natural?: object): Serializer<Groups> {
  return nested({
    *write(kryo, output, table, type) {
      const rows = groupsOf(table, type, Map).filter(([, cells]) => cells.length > 0);
      yield* writeComparators(kryo, output, table, natural);
      output.writeInt(rows.length, true);
      for (const [row, cells] of rows) {
        yield kryo.writeClassAndObject(output, row, memberType(type));
        output.writeInt(cells.length, true);
        for (const [column, value] of cells as Entry[]) {
          yield kryo.writeClassAndObject(output, column, innerType(type));
          yield kryo.writeClassAndObject(output, value, innerType(type, 1));
        }
      }
    },
    *read(kryo, input, type) {
      const table = startContainer(kryo, type.javaClass) as Groups;
      if (natural) rememberHeader(table, { comparators: yield* readMembers(kryo, input, 2, t.any.exact) });
      const rows: Entry[] = [];
      for (const size = readSize(kryo, input); rows.length < size; ) {
        const row = yield kryo.readClassAndObject(input, memberType(type));
        const cells: Entry[] = [];
        for (const width = readSize(kryo, input); cells.length < width; ) {
          const column = yield kryo.readClassAndObject(input, innerType(type));
          cells.push([column, yield kryo.readClassAndObject(input, innerType(type, 1))]);
        }
        rows.push([row, fill(new Map(), cells, memberType(type, 1))]);
      }
      return fill(table, rows, type);
    },
  });
}
