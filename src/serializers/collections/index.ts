import { KryoError } from "../../errors.js";
import type { Engine } from "../../graph/engine.js";
import type { MemberBinding, MemberBindings, Site } from "../../graph/site.js";
import type { Codec, CodecSource } from "../../graph/slot.js";
import { type ContainerTraits, traitsIn } from "../../schema/container-class.js";
import { collectionCodec } from "./collection.js";
import { comparatorSlot } from "./comparator.js";
import { countedCodec } from "./counted.js";
import { type Elements, elementsOf, type Role, slotOf } from "./elements.js";
import { Entries } from "./entries.js";
import type { AnyMap } from "./entry-loops.js";
import { enumSetCodec } from "./enum-set.js";
import { mapCodec } from "./map.js";
import { type Container, Sequence } from "./sequence.js";

/** The serializer of a list, set or map. A field's `bindings` choose the plain one, whatever the class. */
export function containerSource(engine: Engine, site: Site, bindings: MemberBindings | undefined): CodecSource {
  const { javaClass } = site;
  const { format } = engine.settings;
  const own = traitsIn(javaClass, format);
  const traits: ContainerTraits = bindings ? { sorted: own.sorted === true } : own;
  const { layout = "sized", immutable = false } = traits;
  // Only the sized serializers look at generic arguments.
  const seen = layout === "sized" ? site : { ...site, generics: site.generics.inside() };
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
          `@BindCollection takes a collection and @BindMap a map, but the field holds ${javaClass.name}.`,
        );
      }
      return isMap
        ? entriesCodec(engine, site, traits, new Entries(engine, javaClass, elements("key"), elements("value")))
        : sequenceCodec(engine, site, traits, new Sequence(engine, javaClass, elements("element")));
    },
  };
}

function sequenceCodec(engine: Engine, site: Site, traits: ContainerTraits, sequence: Sequence): Codec {
  const { layout = "sized", sorted = false } = traits;
  if (layout === "enumSet") return enumSetCodec(engine, sequence);
  if (layout === "sized") {
    const comparator = comparatorSlot(engine, site, traits);
    return engine.settings.format.sharesElementClass
      ? collectionCodec(engine, sequence, comparator, sorted)
      : countedCodec(sequence, slotOf(engine, sequence.elements), { encodesNull: false, comparator, sorted });
  }
  const size = layout === "empty" ? 0 : 1;
  const slot = slotOf(engine, sequence.elements);
  return {
    write: (output, container: Container) =>
      sequence.writeAll(output, sequence.valuesOf(container, false), slot, container),
    read: (input, id) => sequence.readAll(input, sequence.create(id, size), size, slot),
  };
}

function entriesCodec(engine: Engine, site: Site, traits: ContainerTraits, entries: Entries): Codec {
  const { layout = "sized", sorted = false } = traits;
  if (layout === "sized")
    return mapCodec(engine.settings.format, entries, comparatorSlot(engine, site, traits), sorted);
  return {
    write: (output, map: AnyMap) => entries.writeAll(output, map, false),
    read: (input, id) => entries.readAll(input, entries.create(id), layout === "empty" ? 0 : 1),
  };
}
