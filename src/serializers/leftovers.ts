// Before Kryo 5, a field or an array tells generic arguments to the one serializer of its value's class, which keeps
// them. A value that is reached in another way is then written with the arguments that were left over. This follows
// what Java's reader does within one graph.
import { type Engine, serializerKey } from "../graph/engine.js";
import { Generics } from "../graph/generics.js";
import type { Declaration, Site } from "../graph/site.js";
import { type CodecSource, Plan, type Slot } from "../graph/slot.js";
import { ArrayClass } from "../schema/array-class.js";
import { findClass } from "../schema/classify.js";
import type { JavaClass } from "../schema/java-class.js";
import { uidOf } from "../schema/type.js";

/** A container's serializer forgets its arguments when it uses them. */
const isContainer = ({ kind }: JavaClass): boolean => kind === "list" || kind === "set" || kind === "map";

/** Whether Java's serializer for a class keeps arguments that can change bytes. */
export function keepsArguments({ settings: { format, optimizedGenerics } }: Engine, javaClass: JavaClass): boolean {
  if (format.generics === "nested" || !optimizedGenerics) return false;
  if (format.generics === "direct" || isContainer(javaClass)) return isContainer(javaClass);
  if (javaClass instanceof ArrayClass) return !["primitive", "string", "enum"].includes(javaClass.component.kind);
  return javaClass.kind === "object" && javaClass.typeParameters.length > 0;
}

/** Stands for Java's instance of a serializer, and keys its arguments in the graph. */
function holderOf(engine: Engine, javaClass: JavaClass, serializer: Declaration["serializer"]): object {
  return engine.once(`arguments ${javaClass.uid} ${serializerKey(serializer)}`, Object);
}

/** Counts the bodies that were written or read, so that a slot can tell when there was none. */
const bodiesOf = (engine: Engine): { count: number } => engine.once("bodies", () => ({ count: 0 }));

/** `generics`, with what was left over wherever it knows no final class. */
function merged(generics: Generics, left: Generics): Generics {
  const args = left.args?.map((arg, index) => (generics.finalArgument(index) && generics.args?.[index]) || arg);
  return new Generics(args ?? generics.args, generics.variables);
}

/** Leaves arguments with the serializer of `javaClass`. */
export function tell(engine: Engine, javaClass: JavaClass, { generics, serializer }: Declaration): void {
  const { graph, settings } = engine;
  const holder = holderOf(engine, javaClass, serializer);
  graph.headers ??= new Map();
  const left = graph.headers.get(holder) as Generics | undefined;
  graph.headers.set(holder, left && settings.format.generics === "direct" ? merged(generics, left) : generics);
}

/** A field's slot, which tells its arguments even where a null or a back-reference stands for the body. */
export function tellingSlot(engine: Engine, slot: Slot, declaration: Declaration, fixed: JavaClass | undefined): Slot {
  const { type, generics } = declaration;
  const matters = fixed ? keepsArguments(engine, fixed) : engine.settings.references;
  if (!generics.told || !matters || (!generics.args && type.javaClass.typeParameters.length === 0)) return slot;
  const bodies = bodiesOf(engine);
  const tellFor = (value: unknown): void => {
    const javaClass = fixed ?? (typeof value === "object" && value !== null ? findClass(type, value) : undefined);
    if (javaClass && keepsArguments(engine, javaClass)) tell(engine, javaClass, declaration);
  };
  return {
    ...slot,
    write(output, value) {
      const { count } = bodies;
      slot.write(output, value);
      if (bodies.count === count) tellFor(value);
    },
    read(input) {
      const { count } = bodies;
      const value = slot.read(input);
      if (bodies.count === count) tellFor(value);
      return value;
    },
  };
}

/** The open slot of an array's elements. Each is told the array's arguments, which an earlier one may have changed. */
export function elementSlot(engine: Engine, { javaClass, serializer }: Site, declaration: Declaration): Slot {
  const holder = holderOf(engine, javaClass, serializer);
  let last: Generics | undefined;
  let slot = engine.open(declaration);
  const current = (): Slot => {
    const left = engine.graph.headers?.get(holder) as Generics | undefined;
    if (left !== last) {
      slot = engine.open({ ...declaration, generics: new Generics(left?.args, declaration.generics.variables, true) });
      last = left;
    }
    return slot;
  };
  const { boxes, mayBeEmpty } = slot;
  return {
    write: (output, value) => current().write(output, value),
    read: (input) => current().read(input),
    boxes,
    mayBeEmpty,
  };
}

/** The serializer of a site, which chooses for each value among the plans that `sourceOf` makes. */
export function withLeftovers(engine: Engine, site: Site, sourceOf: (site: Site) => CodecSource): CodecSource {
  const source = sourceOf(site);
  const { javaClass, generics } = site;
  if (!keepsArguments(engine, javaClass)) return source;
  const { graph, settings, setup } = engine;
  const holder = holderOf(engine, javaClass, site.serializer);
  const bodies = bodiesOf(engine);
  const isFresh = settings.format.generics === "scoped" && (generics.told ?? settings.references);
  const forgets = isContainer(javaClass);
  // A registered class got its serializer outside any graph; another gets it here.
  const initial = setup.table.isRegistered(javaClass) ? Generics.NONE : generics;
  // Without arguments, the compatible serializer reads with the fields of the graph's first instance.
  const firstHolder = "kind" in source && source.kind === "compatible" && engine.once(`first ${uidOf(holder)}`, Object);
  const plans = new Map<string, Plan>();
  const usual = new Plan(source);

  const planFor = (left: Generics): Plan => {
    let plan = plans.get(left.key);
    if (plan === undefined) {
      const known = forgets
        ? merged(generics, left)
        : new Generics(left.args, generics.variables, false, left.variables);
      plan = new Plan(sourceOf({ ...site, generics: known }));
      plans.set(left.key, plan);
    }
    return plan;
  };
  const next = (): Plan => {
    bodies.count++;
    let left = graph.headers?.get(holder) as Generics | undefined;
    if (forgets) {
      if (left) graph.headers?.delete(holder);
      return isFresh || left === undefined ? usual : planFor(left);
    }
    left = isFresh ? generics : (left ?? initial);
    graph.headers ??= new Map();
    const headers = graph.headers.set(holder, left);
    if (firstHolder && !headers.has(firstHolder)) headers.set(firstHolder, left);
    if (firstHolder && !left.args) return planFor(headers.get(firstHolder) as Generics);
    return isFresh ? usual : planFor(left);
  };
  return {
    ...source,
    create: () => ({
      write: (output, value) => next().write(output, value),
      read: (input, id) => next().read(input, id),
    }),
  };
}
