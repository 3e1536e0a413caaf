import { KryoError } from "../../errors.js";
import { NULL } from "../../graph/class-codes.js";
import type { Engine } from "../../graph/engine.js";
import type { Site } from "../../graph/site.js";
import type { Slot } from "../../graph/slot.js";
import type { ContainerTraits } from "../../schema/container-class.js";
import { t } from "../../schema/t.js";

/** The slot of a sorted container's comparator, if it has one on the wire. */
export function comparatorSlot(engine: Engine, { generics }: Site, traits: ContainerTraits): Slot | undefined {
  if (!traits.comparator) return undefined;
  const { references, format } = engine.settings;
  if (!references || format.tracksComparators) {
    return engine.labelled(engine.open({ type: t.any.exact, generics: generics.inside() }), "comparator");
  }
  const refuse = (): never => {
    throw new KryoError(
      "unsupported",
      `With references on, Kryo ${format.version} writes a comparator as if they were off. Use natural order, or turn them off.`,
    );
  };
  return {
    write: (output, comparator) =>
      comparator === null || comparator === undefined ? output.writeByte(NULL) : refuse(),
    read: (input) => (input.readByte() === NULL ? null : refuse()),
    boxes: false,
    mayBeEmpty: false,
  };
}
