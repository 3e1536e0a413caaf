import { KryoError } from "../../errors.js";
import type { Declaration, MemberBinding, MemberBindings } from "../../graph/declaration.js";
import type { Engine } from "../../graph/engine.js";
import type { Body, BodySource } from "../../graph/plan.js";
import { type ContainerTraits, traitsIn } from "../../schema/container-class.js";
import { collectionBody } from "./collection.js";
import { comparatorOf } from "./comparator.js";
import { countedBody } from "./counted.js";
import { ElementRun } from "./element-run.js";
import { type Elements, elementsOf, type Role, slotOf } from "./elements.js";
import { Entries } from "./entries.js";
import { enumSetBody } from "./enum-set.js";
import type { AnyMap } from "./loops.js";
import { mapBody } from "./map.js";
import { type Container, Sequence } from "./sequence.js";

/** The serializer of a list, set or map. A field's `bindings` choose the plain one, whatever the class. */
export function containerSource(
  engine: Engine,
  declaration: Declaration,
  bindings: MemberBindings | undefined,
): BodySource {
  const { javaClass } = declaration.type;
  const { format } = engine.settings;
  const own = traitsIn(javaClass, format);
  const traits: ContainerTraits = bindings ? { sorted: own.sorted === true } : own;
  const { layout = "sized", immutable = false } = traits;
  // Only the sized serializers look at generic arguments.
  const seen = layout === "sized" ? declaration : { ...declaration, generics: declaration.generics.inside() };
  const elements = (role: Role): Elements => {
    const binding: MemberBinding = bindings?.members[role === "value" ? 1 : 0] ?? { nullable: !immutable };
    return elementsOf(engine, seen, role, binding);
  };
  return {
    acceptsNull: layout === "sized" && format.countsEncodeNull,
    mayBeEmpty: layout === "empty",
    create() {
      const isMap = javaClass.kind === "map";
      const isFitting = bindings === undefined || bindings.members.length === (isMap ? 2 : 1);
      if (!isFitting || !["list", "set", "map"].includes(javaClass.kind)) {
        throw new KryoError(
          "schema",
          `@BindCollection takes a collection and @BindMap a map, as their serializers do, but this is ${javaClass.name}.`,
        );
      }
      return isMap
        ? entriesBody(engine, declaration, traits, new Entries(engine, javaClass, elements("key"), elements("value")))
        : sequenceBody(engine, declaration, traits, new Sequence(engine, javaClass, elements("element")));
    },
  };
}

function sequenceBody(engine: Engine, declaration: Declaration, traits: ContainerTraits, sequence: Sequence): Body {
  const { layout = "sized", sorted = false } = traits;
  if (layout === "enumSet") return enumSetBody(engine, sequence);
  if (layout === "sized") {
    const comparator = comparatorOf(engine, declaration, traits);
    return engine.settings.format.sharesElementClass
      ? collectionBody(engine, sequence, comparator, sorted)
      : countedBody(sequence, slotOf(engine, sequence.elements), { encodesNull: false, comparator, sorted });
  }
  const size = layout === "empty" ? 0 : 1;
  const slot = slotOf(engine, sequence.elements);
  const run = new ElementRun(sequence, slot);
  return {
    write: (output, container: Container) => run.writeAll(output, sequence.valuesOf(container, false), container),
    read: (input, id) => run.readAll(input, sequence.create(id, size), size),
    prepare: () => run.prepare(),
    children: (container: Container) => sequence.children(container, slot),
  };
}

function entriesBody(engine: Engine, declaration: Declaration, traits: ContainerTraits, entries: Entries): Body {
  const { layout = "sized", sorted = false } = traits;
  const body: Body =
    layout === "sized"
      ? mapBody(engine, entries, comparatorOf(engine, declaration, traits), sorted)
      : {
          write: (output, map: AnyMap) => entries.writeAll(output, map, false),
          read: (input, id) => entries.readAll(input, entries.create(id), layout === "empty" ? 0 : 1),
        };
  return { ...body, prepare: () => entries.prepare(), children: (map: AnyMap) => entries.children(map) };
}
