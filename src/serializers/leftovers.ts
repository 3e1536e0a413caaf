// Before Kryo 5, a field or an array calls `setGenerics` on the one serializer of its value's class, which keeps the
// arguments. A value that is reached in another way is then written with the arguments that were left over from the
// last call. This follows what Java's reader does within one graph.

import type { Declaration } from "../graph/declaration.js";
import type { Engine } from "../graph/engine.js";
import { Generics } from "../graph/generics.js";
import { andThen } from "../graph/pending.js";
import type { BodySource, Plan } from "../graph/plan.js";
import { around, type Slot } from "../graph/slot.js";
import { readSlot, writeSlot } from "../graph/walker.js";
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
  return engine.once(`arguments ${javaClass.uid}`, Object, serializer);
}

/** Counts the bodies that were written or read, so that a slot can tell when there was none. */
const bodiesOf = (engine: Engine): { count: number } => engine.once("bodies", () => ({ count: 0 }));

/** `generics`, with what was left over wherever it knows no final class. */
function merged(generics: Generics, left: Generics): Generics {
  const args = left.args?.map((arg, index) => (generics.finalArgument(index) && generics.args?.[index]) || arg);
  return new Generics(args ?? generics.args, generics.variables);
}

/** Leaves arguments with the serializer of `javaClass`. */
export function setGenerics(engine: Engine, javaClass: JavaClass, { generics, serializer }: Declaration): void {
  const { graph, settings } = engine;
  const holder = holderOf(engine, javaClass, serializer);
  const left = graph.state().get(holder) as Generics | undefined;
  graph.state().set(holder, left && settings.format.generics === "direct" ? merged(generics, left) : generics);
}

/** A field's slot, which sets its arguments even where a null or a back-reference stands for the body. */
export function settingGenerics(
  engine: Engine,
  slot: Slot,
  declaration: Declaration,
  fixed: JavaClass | undefined,
): Slot {
  const { type, generics } = declaration;
  const matters = fixed ? keepsArguments(engine, fixed) : engine.settings.references;
  if (!generics.setsGenerics || !matters || (!generics.args && type.javaClass.typeParameters.length === 0)) return slot;
  const bodies = bodiesOf(engine);
  const finish = (value: unknown, bodiesBefore: number): unknown => {
    if (bodies.count !== bodiesBefore) return value;
    const javaClass = fixed ?? (typeof value === "object" && value !== null ? findClass(type, value) : undefined);
    if (javaClass && keepsArguments(engine, javaClass)) setGenerics(engine, javaClass, declaration);
    return value;
  };
  const finishWrite = (_result: unknown, value: unknown, bodiesBefore: number): void =>
    void finish(value, bodiesBefore);
  return around(slot, {
    write(output, value) {
      const { count } = bodies;
      return andThen(writeSlot(slot, output, value), finishWrite, value, count);
    },
    read(input) {
      const { count } = bodies;
      return andThen(readSlot(slot, input), finish, count);
    },
  });
}

/** The open slot of an array's elements. Each is given the array's arguments, which an earlier one may have changed. */
export function elementSlot(engine: Engine, array: Declaration, declaration: Declaration): Slot {
  const holder = holderOf(engine, array.type.javaClass, array.serializer);
  let last: Generics | undefined;
  let slot = engine.open(declaration);
  const current = (): Slot => {
    const left = engine.graph.state().get(holder) as Generics | undefined;
    if (left !== last) {
      slot = engine.open({ ...declaration, generics: new Generics(left?.args, declaration.generics.variables, true) });
      last = left;
    }
    return slot;
  };
  return around(slot, {
    write: (output, value) => writeSlot(current(), output, value),
    read: (input) => readSlot(current(), input),
  });
}

/** A serializer that chooses for each value among the plans that `sourceOf` makes. */
export function withLeftovers(
  engine: Engine,
  declaration: Declaration,
  sourceOf: (declaration: Declaration) => BodySource,
): BodySource {
  const source = sourceOf(declaration);
  const { generics } = declaration;
  const { javaClass } = declaration.type;
  if (!keepsArguments(engine, javaClass)) return source;
  const { graph, settings, setup } = engine;
  const holder = holderOf(engine, javaClass, declaration.serializer);
  const bodies = bodiesOf(engine);
  const isFresh = settings.format.generics === "scoped" && (generics.setsGenerics ?? settings.references);
  const forgets = isContainer(javaClass);
  // A registered class got its serializer outside any graph; another gets it here.
  const initial = setup.table.isRegistered(javaClass) ? Generics.NONE : generics;
  // Without arguments, the compatible serializer reads with the fields of the graph's first instance.
  const firstHolder = "kind" in source && source.kind === "compatible" && engine.once(`first ${uidOf(holder)}`, Object);
  const plans = new Map<string, Plan>();
  const usual = engine.newPlan(source);

  const planFor = (left: Generics): Plan => {
    let plan = plans.get(left.key);
    if (plan === undefined) {
      const known = forgets
        ? merged(generics, left)
        : new Generics(left.args, generics.variables, false, left.variables);
      plan = engine.newPlan(sourceOf({ ...declaration, generics: known }));
      plans.set(left.key, plan);
    }
    return plan;
  };
  const next = (): Plan => {
    bodies.count++;
    let left = graph.state().get(holder) as Generics | undefined;
    if (forgets) {
      if (left) graph.state().delete(holder);
      return isFresh || left === undefined ? usual : planFor(left);
    }
    left = isFresh ? generics : (left ?? initial);
    const state = graph.state().set(holder, left);
    if (firstHolder && !state.has(firstHolder)) state.set(firstHolder, left);
    if (firstHolder && !left.args) return planFor(state.get(firstHolder) as Generics);
    return isFresh ? usual : planFor(left);
  };
  return {
    ...source,
    create: () => ({
      write: (output, value) => next().write(output, value),
      read: (input, id) => next().read(input, id),
      children: (value) => usual.body.children?.(value) ?? [],
    }),
  };
}
