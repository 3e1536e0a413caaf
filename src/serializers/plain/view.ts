// The maps of t.record, and the maps, lists and longs of t.json: the usual serializer, on a stand-in for each value.
import type { Declaration } from "../../graph/declaration.js";
import type { Engine } from "../../graph/engine.js";
import { andThen } from "../../graph/pending.js";
import type { Body, BodySource, Plan } from "../../graph/plan.js";
import { UNTRACKED } from "../../graph/references.js";
import { mismatch } from "../../schema/classify.js";
import { JSON_LONG, JSON_MEMBER, ViewClass } from "../../schema/json-class.js";
import { AS_NUMBER } from "../../schema/long-forms.js";
import { fillFromStored, toStoredContainer } from "../../schema/plain-containers.js";
import { Type } from "../../schema/type.js";
import { quickJsonBody } from "./quick-json.js";

/** From this depth on, a value keeps its stand-in, so that a cycle shows without references. */
const SUSPECT_DEPTH = 8;

/** Whether the values of a type are not those that its class's serializer takes. */
export function isViewed({ javaClass, args }: Type): boolean {
  return javaClass instanceof ViewClass || (javaClass.kind === "list" && args[0]?.key === JSON_MEMBER.key);
}

/** `sourceOf` gives the serializer of the class itself. */
export function viewSource(
  engine: Engine,
  declaration: Declaration,
  sourceOf: (declaration: Declaration) => BodySource,
): BodySource {
  const { type } = declaration;
  const { javaClass } = type;
  const viewed = javaClass instanceof ViewClass ? javaClass.viewed : javaClass;
  const source = sourceOf({ ...declaration, type: new Type({ javaClass: viewed, args: type.args }) });
  return {
    ...source,
    create() {
      const plan = engine.newPlan(source);
      if (javaClass !== JSON_LONG) return quickJsonBody(engine, declaration, containerBody(engine, type, plan));
      return {
        write: (output, value) => plan.write(output, AS_NUMBER.write(value)),
        read: (input, id) => AS_NUMBER.read(plan.read(input, id) as bigint),
      };
    },
  };
}

function containerBody({ graph }: Engine, type: Type, plan: Plan): Body {
  const { javaClass } = type;
  const standIn = (value: object): object => {
    if (!javaClass.holds(value)) throw mismatch(javaClass, value);
    if (graph.depth < SUSPECT_DEPTH) return toStoredContainer(type, value);
    const known = (graph.state().get(type) as Map<object, object> | undefined) ?? new Map<object, object>();
    graph.state().set(type, known);
    if (!known.has(value)) known.set(value, toStoredContainer(type, value));
    return known.get(value) as object;
  };
  const fill = (stored: object | null, value: object): unknown => stored && fillFromStored(type, value, stored);
  return {
    write: (output, value: object | null) => plan.write(output, value && standIn(value)),
    read(input, id) {
      // It exists from the start, so that what it holds can point back to it.
      const value = graph.references.announce(id, javaClass.kind === "map" ? {} : []);
      return andThen(plan.read(input, UNTRACKED), fill, value);
    },
    children: (value: object) => plan.body.children?.(standIn(value) as never) ?? [],
  };
}
