// The markers around a value: its class, and whether it is null or was seen before.
import { KryoError } from "../errors.js";
import type { Input, Output } from "../io/index.js";
import { findClass, mismatch } from "../schema/classify.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { type JavaClass, OBJECT } from "../schema/java-class.js";
import { bigintOfLong } from "../schema/long-forms.js";
import { Box, type Conversion, unbox } from "../schema/type.js";
import type { Binding } from "./binding.js";
import { NULL } from "./class-codes.js";
import type { Dispatch } from "./dispatch.js";
import type { Converter, Engine } from "./engine.js";
import { nullRefused } from "./null-refused.js";
import { type References, SEEN, UNTRACKED } from "./references.js";
import { shortcuts } from "./shortcut.js";
import type { Slot } from "./slot.js";

const NOT_NULL = 1;

type Access = Pick<Slot, "write" | "read">;

/** A slot that writes the class of each value, as Java's `writeClassAndObject` does. */
export function openSlot(engine: Engine, dispatch: Dispatch): Slot {
  const { references } = engine.graph;
  const access: Access = {
    write(output, given) {
      if (given === null || given === undefined) return output.writeByte(NULL);
      const binding = dispatch.ofValue(given);
      const value = unbox(given);
      dispatch.writeClass(output, binding);
      if (!binding.tracked || references.mark(output, binding.identityOf(value), binding.type))
        binding.plan.write(output, value);
    },
    read(input) {
      const code = input.readVarInt(true);
      if (code === NULL) return null;
      const binding = dispatch.readClass(input, code);
      const id = binding.tracked ? references.open(input, binding.type, false) : UNTRACKED;
      const value = id === SEEN ? references.seen : references.announce(id, binding.plan.read(input, id));
      return binding.unusual ? binding.adopt(value) : value;
    },
  };
  const usual = dispatch.usualBinding();
  if (usual) addShortcut(access, dispatch, usual, usual.code, references, false);
  return completed(engine, dispatch, false, access);
}

/** A slot whose class both sides know, as with Java's `writeObjectOrNull`, or `writeObject` if it is not nullable. */
export function closedSlot(engine: Engine, dispatch: Dispatch, javaClass: JavaClass, nullable: boolean): Slot {
  const binding = dispatch.ofClass(javaClass);
  const { plan, tracked, type, unusual } = binding;
  const { references } = engine.graph;
  const encodesNull = nullable && plan.acceptsNull && !engine.settings.references;
  const marked = nullable && !encodesNull && !tracked;
  const holds = holdsTest(javaClass);
  const { checksScalars } = plan;
  const valueClass = javaClass instanceof DeclaredClass ? javaClass.valueClass : undefined;

  const writeNull = (output: Output): void => {
    if (!nullable) throw nullRefused(javaClass);
    if (encodesNull) plan.write(output, null);
    else output.writeByte(NULL);
  };
  const access: Access = {
    write(output, given) {
      if (given === null || given === undefined) return writeNull(output);
      const isPlain =
        typeof given === "object" ? valueClass !== undefined && given.constructor === valueClass : checksScalars;
      const value = isPlain || holds(given) ? given : rescue(dispatch, binding, given);
      if (marked) output.writeByte(NOT_NULL);
      if (!tracked || references.mark(output, binding.identityOf(value), type)) plan.write(output, value);
    },
    read(input) {
      if (marked && !readNotNull(input)) return null;
      const id = tracked ? references.open(input, type, nullable) : UNTRACKED;
      const value = id === SEEN ? references.seen : references.announce(id, plan.read(input, id));
      return unusual ? binding.adopt(value) : value;
    },
  };
  addShortcut(access, dispatch, binding, marked ? NOT_NULL : undefined, references, nullable);
  const mayBeEmpty = !marked && !tracked && plan.mayBeEmpty;
  return completed(engine, dispatch, mayBeEmpty, mayBeEmpty ? countingEmpty(engine, access) : access);
}

function countingEmpty({ graph }: Engine, { write, read }: Access): Access {
  return {
    write(output, value) {
      const start = output.total();
      write(output, value);
      if (output.total() === start) graph.countEmpty(1);
    },
    read(input) {
      const start = input.total();
      const value = read(input);
      if (input.total() === start) graph.countEmpty(1);
      return value;
    },
  };
}

function addShortcut(
  { write, read }: Access,
  dispatch: Dispatch,
  binding: Binding,
  prefix: number | undefined,
  references: References,
  nullable: boolean,
): void {
  const { plan, type, tracked, unusual, isDeclared, javaClass } = binding;
  const isOwnIdentity = !tracked || javaClass.kind !== "enum";
  if (unusual || !isOwnIdentity || !(plan.checksScalars || dispatch.goesByConstructor(binding))) return;
  const tracking = tracked ? { references, type, nullable } : undefined;
  const shortcut = {
    prefix,
    tracking,
    plan,
    valueClass: javaClass.definition.valueClass,
    mayBeRemembered: !isDeclared,
  };
  shortcuts.set(write, shortcut).set(read, shortcut);
}

function holdsTest(javaClass: JavaClass): (value: unknown) => boolean {
  return javaClass.definition.holds ?? ((value) => javaClass.holds(value));
}

/** The plain value of one that its closed slot's class does not hold as it is. */
function rescue({ declaration }: Dispatch, { javaClass }: Binding, given: unknown): unknown {
  const value =
    given instanceof Box && given.javaClass.isAssignableTo(javaClass) ? given.value : (bigintOfLong(given) ?? given);
  // A serializer that the slot binds may deal with subclasses itself.
  const { serializer, type } = declaration;
  const isCustom = serializer !== undefined && typeof serializer !== "string" && !("kind" in serializer);
  const isServed = isCustom && (type.javaClass === OBJECT || findClass(type, value) !== undefined);
  if (isServed || javaClass.holds(value)) return value;
  throw mismatch(javaClass, given);
}

function readNotNull(input: Input): boolean {
  const marker = input.readVarInt(true);
  if (marker === NULL || marker === NOT_NULL) return marker === NOT_NULL;
  throw new KryoError("malformed", `${marker} stands where a null marker, 0 or 1, belongs.`);
}

export { nullRefused };

function completed(engine: Engine, { declaration }: Dispatch, mayBeEmpty: boolean, access: Access): Slot {
  const { conversion, exact, javaClass } = declaration.type.parts;
  const { write, read } = access;
  return converted(engine, conversion, { write, read, boxes: javaClass.kind === "abstract" && !exact, mayBeEmpty });
}

/** Adds a declared type's conversion, if it has one. */
export function converted(engine: Engine, conversion: Conversion | undefined, slot: Slot): Slot {
  return conversion === undefined ? slot : withConverter(slot, engine.converter(conversion));
}

export function withConverter({ write, read, mayBeEmpty }: Slot, { toStored, toOwn }: Converter): Slot {
  return {
    write: (output, value) => write(output, toStored(value)),
    read: (input) => toOwn(read(input)),
    boxes: false,
    mayBeEmpty,
  };
}
