// What happens around an object's fields: checks and hooks before they are written, `create` and hooks once they are read.
import { KryoError } from "../../errors.js";
import type { Engine } from "../../graph/engine.js";
import type { Graph } from "../../graph/graph.js";
import { andThen } from "../../graph/pending.js";
import type { Body, BodySource } from "../../graph/plan.js";
import { UNTRACKED } from "../../graph/references.js";
import { arrayOf } from "../../schema/array-class.js";
import type { DeclaredClass } from "../../schema/declared-class.js";
import type { Field } from "../../schema/field.js";
import { hookOf } from "../../schema/hooks.js";
import { builderOf } from "../../schema/instantiate.js";
import { checkReadable, type Guard, lossOf, refusal } from "../../schema/losses.js";
import { BYTE } from "../../schema/primitives.js";
import type { Type } from "../../schema/type.js";
import type { Owner } from "./layout.js";

/** Refuses a class that could not be read back. Returns what has to run for each instance before it is written. */
export function preparation(owner: Owner, fields: readonly Field[], isNamed: boolean): Guard | undefined {
  const { engine, javaClass, type, options } = owner;
  const checkLoss = (sample?: object): void => {
    const loss = lossOf(javaClass, options.kind, isNamed, sample);
    if (loss) throw refusal(javaClass, loss);
  };
  const { strict } = engine.settings;
  if (strict) checkLoss();
  const steps = [
    hookOf(javaClass, "beforeWrite"),
    checkReadable(type, fields),
    strict && fields.length === 0 ? checkLoss : undefined,
  ].filter((step) => step !== undefined);
  if (steps.length < 2) return steps[0];
  return (object) => {
    for (const step of steps) step(object);
  };
}

/** Refuses the values of a field that would be read as others. Plain objects always do, classes under `strict`. */
export function valueCheck(
  owner: Owner,
  { parts }: Type,
  isOmissible: boolean,
): ((value: unknown) => void) | undefined {
  const { strict } = owner.engine.settings;
  if (parts.primitive || !(strict || owner.javaClass.plain)) return undefined;
  const isBytes = strict && parts.javaClass === arrayOf(BYTE, true) && parts.conversion === undefined;
  return (value) => {
    let reason: string | undefined;
    if (value === undefined && !parts.optional && !isOmissible)
      reason = "undefined would be read as null. Declare it as t.optional, or give it a tag and set keepUndefined.";
    else if (value === null && parts.optional && strict)
      reason = "null would be read as undefined. Give the field a tag, under the tagged serializer.";
    else if (isBytes && value?.constructor.name === "Buffer")
      reason = "A Buffer would be read as a Uint8Array. Declare it as t.bytes.asBuffer.";
    if (reason) throw new KryoError("schema", reason);
  };
}

/** The serializer of a user's subclass of Array, Set or Map, which `strict` does not let drop fields. */
export function keepingFields({ settings }: Engine, javaClass: DeclaredClass, source: BodySource): BodySource {
  const loss = settings.strict ? lossOf(javaClass, "container", false) : undefined;
  if (loss === undefined) return source;
  const write = (output: Parameters<Body["write"]>[0], value: unknown): void => {
    if (value !== null) throw refusal(javaClass, loss);
    output.writeByte(0);
  };
  return { ...source, create: () => ({ ...source.create(), write, generateWrite: undefined }) };
}

/** Adds `create` and the afterRead hooks to the serializer of a class's fields. */
export function finishing(engine: Engine, type: Type, source: BodySource): Body {
  const javaClass = type.javaClass as DeclaredClass;
  const afterRead = hookOf(javaClass, "afterRead");
  if (afterRead === undefined && javaClass.create === undefined) return source.create();
  const { graph, settings } = engine;
  const { references } = graph;
  const plan = engine.newPlan(source);
  const create = javaClass.create && builderOf(type).finish;

  const finish = (filled: object | null, id: number): unknown => {
    if (filled === null) return null;
    if (create) runWaitingHooks(graph);
    const object = create ? references.announce(id, create(filled)) : filled;
    // With references, it may point to objects that are still being read.
    if (afterRead && settings.references) waitingHooks(graph).push(() => afterRead(object));
    else afterRead?.(object);
    return object;
  };
  const release = (_result: unknown, id: number): void => references.release(id);
  return {
    write(output, object) {
      const id = create ? references.withhold(object) : UNTRACKED;
      return andThen(plan.write(output, object), release, id);
    },
    read: (input, id) => andThen(plan.read(input, create ? UNTRACKED : id), finish, id),
    children: (object) => plan.body.children?.(object) ?? [],
  };
}

/** By the list of all that waits for a value, which lasts as long as that value. */
const hooksByValue = new WeakMap<object, (() => void)[]>();

function waitingHooks(graph: Graph): (() => void)[] {
  graph.whenWhole ??= [];
  const { whenWhole } = graph;
  if (!hooksByValue.has(whenWhole)) {
    hooksByValue.set(whenWhole, []);
    // They go last, after whatever serializers still have to finish.
    whenWhole.push(() => whenWhole.push(() => runWaitingHooks(graph)));
  }
  return hooksByValue.get(whenWhole) as (() => void)[];
}

/** Runs the afterRead hooks of the objects that are finished so far. */
function runWaitingHooks({ whenWhole }: Graph): void {
  for (const hook of (whenWhole && hooksByValue.get(whenWhole)?.splice(0)) ?? []) hook();
}
