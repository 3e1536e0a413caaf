import type { Engine } from "../../graph/engine.js";
import type { Site } from "../../graph/site.js";
import type { Slot } from "../../graph/slot.js";
import type { ContainerTraits } from "../../schema/container-class.js";
import { t } from "../../schema/t.js";
import { onlyNull } from "../misread.js";

/** The slot of a sorted container's comparator, if it has one on the wire. */
export function comparatorSlot(engine: Engine, { generics }: Site, traits: ContainerTraits): Slot | undefined {
  if (!traits.comparator) return undefined;
  const { references, format } = engine.settings;
  const reason = `With references on, Kryo ${format.version} writes a comparator as if they were off. Use natural order, or turn them off.`;
  const type = references && !format.tracksComparators ? onlyNull(t.any.exact, reason) : t.any.exact;
  return engine.labelled(engine.open({ type, generics: generics.inside() }), "comparator");
}
