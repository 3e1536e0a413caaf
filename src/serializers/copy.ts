import type { Engine } from "../graph/engine.js";
import { andThen, runSteps, type Steps } from "../graph/pending.js";
import { fieldsOf } from "../schema/class-fields.js";
import { mismatch, naturalClassOf } from "../schema/classify.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { getField, put, setField } from "../schema/field.js";
import { builderOf, cycleThroughCreate } from "../schema/instantiate.js";
import { isPlainObject, type JavaClass, OBJECT } from "../schema/java-class.js";
import { ViewClass } from "../schema/json-class.js";
import { checkReadable, hiddenState, refusal } from "../schema/losses.js";
import { copyMemory, recallClass } from "../schema/memory.js";
import type { Serializer } from "../schema/serializer.js";
import { Box, rawType } from "../schema/type.js";
import { chosenSerializer } from "./choose.js";
import { subclassMaker } from "./collections/sequence.js";
import { isNested } from "./nested.js";
import { isBuiltIn } from "./options.js";

type Properties = Record<string, unknown>;

/** In place of a copy that can only be made once its fields have been. */
const UNBUILT = Symbol("unbuilt");

/** One run of `kryo.copy` or `kryo.copyShallow`. It follows the values, so it needs no declared types. */
export class Copier {
  private readonly engine: Engine;
  private readonly shallow: boolean;
  private readonly copies = new Map<object, unknown>();
  /** The object that a user's serializer is copying. */
  private current: object | undefined = undefined;

  constructor(engine: Engine, shallow: boolean) {
    this.engine = engine;
    this.shallow = shallow;
  }

  /** Refuses a root that would come back as itself although it can change. */
  copyRoot(value: unknown): unknown {
    const javaClass = naturalClassOf(value);
    const isUndeclared =
      javaClass instanceof DeclaredClass ? !javaClass.declared : javaClass === undefined && !isPlainObject(value);
    if (typeof value === "object" && value !== null && isUndeclared && !(value instanceof Box))
      throw mismatch(OBJECT, value);
    return this.engine.graph.settle(this.copy(value));
  }

  /** It may return PENDING. */
  copy(value: unknown): unknown {
    const { graph } = this.engine;
    if (typeof value !== "object" || value === null || (this.shallow && graph.depth > 0)) return value;
    const known = this.copies.get(value);
    if (known === UNBUILT) throw cycleThroughCreate(naturalClassOf(value) as JavaClass);
    if (known !== undefined) return known;
    return graph.below(() => andThen(this.copyNew(value), this.finish, value));
  }

  /** Makes the copy that a user's serializer is filling known to its children. */
  reference(copy: unknown): void {
    if (this.current !== undefined) this.copies.set(this.current, copy);
    this.current = undefined;
  }

  private readonly finish = (copy: unknown, original: object): unknown => {
    this.current = undefined;
    this.copies.set(original, copy);
    if (copy !== original && typeof copy === "object" && copy !== null) copyMemory(original, copy);
    return copy;
  };

  private copyNew(value: object): unknown {
    if (value instanceof Box)
      return andThen(this.copy(value.value), (copy) => new Box(value.javaClass, copy), undefined);
    const remembered = recallClass(value);
    const javaClass = remembered instanceof ViewClass ? undefined : (remembered ?? naturalClassOf(value));
    const serializer = javaClass && this.serializerOf(javaClass);
    if (serializer?.copy) {
      const { kryo, nestingKryo } = this.engine.setup;
      this.current = value;
      return serializer.copy(isNested(serializer) ? nestingKryo : kryo, value);
    }
    if (javaClass instanceof DeclaredClass && javaClass.create && javaClass.holds(value) && !javaClass.plain)
      return runSteps(this.copyByCreating(value, javaClass));
    if (ArrayBuffer.isView(value)) return "length" in value ? copyTypedArray(value as Uint8Array) : value;
    if (isPlainObject(value) && (javaClass === undefined || (javaClass as DeclaredClass).plain))
      return runSteps(this.copyProperties(value, Object.create(Object.getPrototypeOf(value))));
    if (javaClass === undefined) return value;
    if (javaClass instanceof DeclaredClass && !javaClass.holds(value)) throw mismatch(OBJECT, value);
    if (javaClass.kind === "object") {
      this.engine.once(`copyable ${javaClass.uid}`, () =>
        checkCopyable(javaClass as DeclaredClass, this.engine.settings.strict),
      );
      return runSteps(this.copyProperties(value, this.engine.newInstance(javaClass), javaClass));
    }
    if (javaClass.kind !== "value" && javaClass.kind !== "abstract")
      return runSteps(this.copyContainer(value, javaClass));
    const standIn = javaClass.definition.standIn?.();
    // The other JDK values are immutable.
    if (!standIn?.inPlace) return value;
    const copy = runSteps(this.copyProperties(value, Object.create(Object.getPrototypeOf(value))));
    return andThen(copy, standIn.finish, undefined);
  }

  private serializerOf(javaClass: JavaClass): Serializer | undefined {
    const { table, kryo } = this.engine.setup;
    let spec = chosenSerializer(table, javaClass, kryo.format);
    while (typeof spec === "object" && "wrapped" in spec) spec = spec.wrapped;
    if (typeof spec === "function") return table.instanceOf(spec, javaClass, kryo);
    return spec === undefined || isBuiltIn(spec) ? undefined : spec;
  }

  /** As in Java, transient fields are copied too. */
  private *copyProperties(original: object, copy: object, javaClass: JavaClass = OBJECT): Steps {
    this.copies.set(original, copy);
    for (const key of propertiesOf(original)) {
      const value = (original as Properties)[key];
      // An arrow method that the copy's constructor has made again is bound to the copy.
      if (typeof value === "function" && Object.hasOwn(copy, key) && `${(copy as Properties)[key]}` === `${value}`)
        continue;
      try {
        put(copy, key, yield this.copy(value));
      } catch (error) {
        throw this.engine.graph.trail.add(error, javaClass, `.${String(key)}`);
      }
    }
    if (original instanceof Error) (copy as Error).message = original.message;
    for (const field of javaClass instanceof DeclaredClass ? fieldsOf(javaClass) : []) {
      if (!Object.hasOwn(original, field.property)) setField(copy, field, yield this.copy(getField(original, field)));
    }
    return copy;
  }

  private *copyByCreating(original: object, javaClass: DeclaredClass): Steps {
    const fields = {};
    this.copies.set(original, UNBUILT);
    for (const field of fieldsOf(javaClass)) setField(fields, field, yield this.copy(getField(original, field)));
    return builderOf(rawType(javaClass)).finish?.(fields);
  }

  private *copyContainer(original: object, javaClass: JavaClass): Steps {
    const { kind } = javaClass;
    const copy = subclassMaker(javaClass)?.() ?? (kind === "map" ? new Map() : kind === "set" ? new Set() : []);
    this.copies.set(original, copy);
    if (copy instanceof Map)
      for (const [key, value] of original as typeof copy) copy.set(yield this.copy(key), yield this.copy(value));
    else if (copy instanceof Set) for (const element of original as typeof copy) copy.add(yield this.copy(element));
    else for (const element of original as unknown[]) (copy as unknown[]).push(yield this.copy(element));
    return javaClass instanceof DeclaredClass ? yield* this.copyProperties(original, copy, javaClass) : copy;
  }
}

/** The enumerable properties, symbols too, without an Array's elements. */
function propertiesOf(object: object): string[] {
  const keys = Object.keys(object);
  const symbols = Object.getOwnPropertySymbols(object).filter(
    (key) => Object.getOwnPropertyDescriptor(object, key)?.enumerable,
  );
  const names = Array.isArray(object) ? keys.filter((key) => !/^\d+$/.test(key)) : keys;
  return symbols.length === 0 ? names : [...names, ...(symbols as never[])];
}

function checkCopyable(javaClass: DeclaredClass, strict: boolean): void {
  checkReadable(rawType(javaClass), fieldsOf(javaClass));
  const hidden = strict ? hiddenState(javaClass) : [];
  if (hidden.length > 0)
    throw refusal(javaClass, {
      problem: `has ${hidden.join(", ")}, which a copy cannot reach`,
      cure: "Add @Tag or @Field.",
    });
}

/** A Buffer's own `slice` would share its memory. */
function copyTypedArray(array: Uint8Array): Uint8Array {
  return Uint8Array.prototype.slice.call(array);
}
