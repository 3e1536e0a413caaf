import { KryoError } from "../../errors.js";
import { NULL } from "../../graph/class-resolver.js";
import type { Declaration } from "../../graph/declaration.js";
import type { Engine } from "../../graph/engine.js";
import type { Bare } from "../../graph/slot.js";
import { readSlot, writeSlot } from "../../graph/walker.js";
import type { ContainerTraits } from "../../schema/container-class.js";
import { t } from "../../schema/t.js";

/** Writes and reads a sorted container's comparator, if it has one on the wire. It may be pending. */
export function comparatorOf(engine: Engine, { generics }: Declaration, traits: ContainerTraits): Bare | undefined {
  if (!traits.comparator) return undefined;
  const { graph, settings } = engine;
  const { references, format } = settings;
  if (!references || format.tracksComparators) {
    const slot = engine.labelled(engine.open({ type: t.any.exact, generics: generics.inside() }), "comparator");
    return {
      write: (output, comparator) => graph.below(() => writeSlot(slot, output, comparator)),
      read: (input) => graph.below(() => readSlot(slot, input)),
    };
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
  };
}
