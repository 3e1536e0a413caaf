import type { Engine } from "../../graph/engine.js";
import type { Site } from "../../graph/site.js";
import type { Slot } from "../../graph/slot.js";
import type { ContainerTraits } from "../../schema/container-class.js";
import { t } from "../../schema/t.js";

/** The slot of a sorted container's comparator, if it has one on the wire. */
export function comparatorSlot(engine: Engine, { generics }: Site, traits: ContainerTraits): Slot | undefined {
  if (!traits.comparator) return undefined;
  return engine.labelled(engine.open({ type: t.any.exact, generics: generics.inside() }), "comparator");
}
