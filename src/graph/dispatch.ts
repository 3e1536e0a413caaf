import { KryoError } from "../errors.js";
import type { Input, Output } from "../io/index.js";
import { instanceType } from "../schema/arguments.js";
import { classFor, naturalClassOf, preferredClassOf } from "../schema/classify.js";
import { type JavaClass, OBJECT } from "../schema/java-class.js";
import { bigintOfLong } from "../schema/long-forms.js";
import { recallClass } from "../schema/memory.js";
import { Binding, isDecidedByConstructor } from "./binding.js";
import { BY_NAME } from "./class-codes.js";
import type { Engine } from "./engine.js";
import type { Declaration } from "./site.js";
import type { Slot } from "./slot.js";

/** Higher codes are looked up each time, so that the table of them stays dense. */
const CACHED_CODES = 4096;

const NO_CONSTRUCTOR = Symbol("none");

/** Finds the binding of each class that turns up in a slot, and keeps it at hand. */
export class Dispatch {
  readonly declaration: Declaration;
  private readonly engine: Engine;
  private readonly byClass = new Map<JavaClass, Binding>();
  private readonly byConstructor = new Map<unknown, Binding>();
  private readonly byCode: (Binding | undefined)[] = [];
  private lastConstructor: unknown = NO_CONSTRUCTOR;
  private last: Binding | undefined = undefined;
  private lastRead: Binding | undefined = undefined;
  /** The binding of a final class whose values are no objects. */
  private onlyScalar: Binding | undefined = undefined;

  constructor(engine: Engine, declaration: Declaration) {
    this.engine = engine;
    this.declaration = declaration;
  }

  /** The binding for a value that is not null. It may be a Box. */
  ofValue(value: unknown): Binding {
    if (typeof value !== "object") return this.ofScalar(value);
    const valueClass = (value as object).constructor;
    const binding = valueClass === this.lastConstructor ? this.last : this.switchTo(valueClass);
    if (binding !== undefined && (binding.isDeclared || recallClass(value as object) === undefined)) return binding;
    return this.ofObject(value as object);
  }

  ofClass(javaClass: JavaClass): Binding {
    const known = this.byClass.get(javaClass);
    if (known) return known;
    const { type: declared, generics, serializer } = this.declaration;
    const type = this.engine.intern(instanceType(declared, javaClass));
    const plan = this.engine.plan({ javaClass, type, generics: generics.relevantTo(javaClass), serializer });
    const binding = new Binding(declared, type, plan, this.engine.settings);
    this.byClass.set(javaClass, binding);
    return binding;
  }

  /** The binding of the class that new values have, with its code, if that is a constant. */
  usualBinding(): Binding | undefined {
    const preferred = preferredClassOf(this.declaration.type);
    if (preferred === undefined || (preferred.kind === "enum" && !preferred.final)) return undefined;
    try {
      if (!this.engine.setup.table.hasId(preferred)) return undefined;
      const binding = this.ofClass(preferred);
      binding.code ||= this.engine.codeOf(preferred);
      return binding;
    } catch (error) {
      // What is wrong with the class matters only once it has an instance.
      if (error instanceof KryoError) return undefined;
      throw error;
    }
  }

  /** Whether every direct instance of its `valueClass` has this binding here, unless another class is remembered. */
  goesByConstructor({ javaClass, isDeclared }: Binding): boolean {
    const { valueClass, holds, runtimeClass } = javaClass.definition;
    const preferred = preferredClassOf(this.declaration.type);
    if (javaClass === preferred && valueClass && !holds && !runtimeClass) return true;
    return isDecidedByConstructor(javaClass) && (preferred === undefined || isDeclared);
  }

  /** The slot for values that all have the class of `binding`, which is written only once. */
  shared(binding: Binding, nullable: boolean): Slot {
    return binding.slots[nullable ? 1 : 0] ?? this.newShared(binding, nullable);
  }

  private newShared(binding: Binding, nullable: boolean): Slot {
    const index = nullable ? 1 : 0;
    binding.slots[index] = this.engine.closed(this.declaration, binding.javaClass, nullable);
    return binding.slots[index];
  }

  writeClass(output: Output, binding: Binding): void {
    if (binding.code > BY_NAME) output.writeVarInt(binding.code, true);
    else this.writeNewClass(output, binding);
  }

  /** The binding for the class that a code other than null stands for. */
  readClass(input: Input, code: number): Binding {
    return this.byCode[code] ?? this.readNewClass(input, code);
  }

  private writeNewClass(output: Output, binding: Binding): void {
    binding.code ||= this.engine.codeOf(binding.javaClass);
    this.engine.classes.write(output, binding.javaClass, binding.code);
  }

  private readNewClass(input: Input, code: number): Binding {
    const javaClass = this.engine.classes.read(input, code);
    if (javaClass === this.lastRead?.javaClass) return this.lastRead;
    const declared = this.declaration.type.javaClass;
    if (!javaClass.isAssignableTo(declared) && !javaClass.definition.placeholder) {
      const cure =
        declared.kind === "abstract" ? `If it implements that in Java, say so in its \`implements\` option.` : "";
      throw new KryoError(
        "wrong-type",
        `The data holds ${javaClass.name}, where ${declared.name} belongs. ${cure}`.trim(),
      );
    }
    const binding = this.ofClass(javaClass);
    this.lastRead = binding;
    if (code > BY_NAME && code < CACHED_CODES) {
      while (this.byCode.length < code) this.byCode.push(undefined);
      this.byCode[code] = binding;
    }
    return binding;
  }

  private switchTo(valueClass: unknown): Binding | undefined {
    const binding = this.byConstructor.get(valueClass);
    if (binding !== undefined) {
      this.lastConstructor = valueClass;
      this.last = binding;
    }
    return binding;
  }

  private ofScalar(value: unknown): Binding {
    if (this.onlyScalar?.javaClass.holds(value)) return this.onlyScalar;
    const { type } = this.declaration;
    const natural = type.javaClass === OBJECT ? naturalClassOf(value) : undefined;
    const binding = this.ofClass(natural?.holds(value) ? natural : classFor(type, value));
    if (type.javaClass.final) this.onlyScalar = binding;
    return binding;
  }

  private ofObject(value: object): Binding {
    const bigint = bigintOfLong(value);
    if (bigint !== undefined) return this.ofScalar(bigint);
    const binding = this.ofClass(classFor(this.declaration.type, value));
    const { valueClass } = binding.javaClass.definition;
    if (value.constructor === valueClass && this.goesByConstructor(binding))
      this.byConstructor.set(valueClass, binding);
    return binding;
  }
}
