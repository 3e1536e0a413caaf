import { KryoError } from "../errors.js";
import type { Input, Output } from "../io/index.js";
import { isDecidedByConstructor } from "../schema/adoption.js";
import { classFor, findClass, mismatch, naturalClassOf, preferredClassOf } from "../schema/classify.js";
import { type JavaClass, OBJECT } from "../schema/java-class.js";
import { bigintOfLong } from "../schema/long-forms.js";
import { recallClass } from "../schema/memory-store.js";
import { registry } from "../schema/registry.js";
import { Box } from "../schema/type.js";
import { BY_NAME, type ClassLabel, type ClassResolver, NULL } from "./class-resolver.js";
import type { Declaration } from "./declaration.js";
import type { Registration } from "./registration.js";

/** Higher codes are looked up each time, so that the table of them stays dense. */
const CACHED_CODES = 4096;

const NO_CONSTRUCTOR = Symbol("none");

/** Finds the registration of each class that turns up in a slot, and keeps it at hand. */
export class SlotClasses {
  readonly declaration: Declaration;
  private readonly resolver: ClassResolver;
  private readonly register: (javaClass: JavaClass) => Registration;
  private readonly byClass = new Map<JavaClass, Registration>();
  private readonly byConstructor = new Map<unknown, Registration>();
  private readonly byCode: (Registration | undefined)[] = [];
  private lastConstructor: unknown = NO_CONSTRUCTOR;
  private last: Registration | undefined = undefined;
  private lastRead: Registration | undefined = undefined;
  private lastScalar: Registration | undefined = undefined;

  constructor(declaration: Declaration, resolver: ClassResolver, register: (javaClass: JavaClass) => Registration) {
    this.declaration = declaration;
    this.resolver = resolver;
    this.register = register;
  }

  /** The registration for a value that is not null. It may be a Box. */
  ofValue(value: unknown): Registration {
    if (typeof value !== "object") return this.ofScalar(value);
    const valueClass = (value as object).constructor;
    const known = valueClass === this.lastConstructor ? this.last : this.switchTo(valueClass);
    if (known !== undefined && (known.isDeclared || remembersNoOther(value as object, known.javaClass))) return known;
    return this.ofObject(value as object);
  }

  ofClass(javaClass: JavaClass): Registration {
    let registration = this.byClass.get(javaClass);
    if (registration === undefined) {
      registration = this.register(javaClass);
      this.byClass.set(javaClass, registration);
    }
    return registration;
  }

  /** Those that have turned up so far. */
  met(): Registration[] {
    return [...this.byClass.values()];
  }

  /** The registration of the class that new values have, with its label, if there is one such class. */
  usual(): Registration | undefined {
    const preferred = preferredClassOf(this.declaration.type);
    if (preferred === undefined || (preferred.kind === "enum" && !preferred.final)) return undefined;
    try {
      if (!this.resolver.canLabelUnasked(preferred) || registry.newest(preferred) !== preferred) return undefined;
      const registration = this.ofClass(preferred);
      this.labelOf(registration);
      return registration;
    } catch (error) {
      // What is wrong with the class matters only once it has an instance.
      if (error instanceof KryoError) return undefined;
      throw error;
    }
  }

  /** Whether every direct instance of its `valueClass` has this registration here, unless another is remembered. */
  goesByConstructor({ javaClass, isDeclared }: Registration): boolean {
    const { valueClass, holds, runtimeClass } = javaClass.definition;
    const preferred = preferredClassOf(this.declaration.type);
    if (this.declaration.type.javaClass.definition.choose) return false;
    if (javaClass === preferred && valueClass && !holds && !runtimeClass) return true;
    return isDecidedByConstructor(javaClass) && (preferred === undefined || isDeclared);
  }

  /** The plain value to write as the one class of a closed slot. It refuses a value that is none. */
  coerce({ javaClass }: Registration, given: unknown): unknown {
    if (javaClass.holds(given)) return given;
    const value =
      given instanceof Box && given.javaClass.isAssignableTo(javaClass) ? given.value : (bigintOfLong(given) ?? given);
    // A serializer that the slot binds may deal with subclasses itself.
    const { serializer, type } = this.declaration;
    const isCustom = serializer !== undefined && typeof serializer !== "string" && !("kind" in serializer);
    const isServed = isCustom && (type.javaClass === OBJECT || findClass(type, value) !== undefined);
    if (isServed || javaClass.holds(value)) return value;
    throw mismatch(javaClass, given);
  }

  writeClass(output: Output, registration: Registration): void {
    this.resolver.write(output, registration.label ?? this.labelOf(registration));
  }

  /** Reads a class, or null. */
  readClass(input: Input): Registration | null {
    const code = input.readVarInt(true);
    return code === NULL ? null : (this.byCode[code] ?? this.readNewClass(input, code));
  }

  private labelOf(registration: Registration): ClassLabel {
    registration.label ??= this.resolver.labelOf(registration.javaClass);
    return registration.label;
  }

  private readNewClass(input: Input, code: number): Registration {
    const javaClass = this.resolver.read(input, code);
    if (code === BY_NAME && javaClass === this.lastRead?.javaClass) return this.lastRead;
    const registration = this.ofClass(this.checked(javaClass));
    this.lastRead = registration;
    if (code > BY_NAME && code < CACHED_CODES) {
      while (this.byCode.length < code) this.byCode.push(undefined);
      this.byCode[code] = registration;
    }
    return registration;
  }

  private checked(javaClass: JavaClass): JavaClass {
    const declared = this.declaration.type.javaClass;
    if (javaClass.isAssignableTo(declared) || javaClass.definition.placeholder) return javaClass;
    const cure =
      declared.kind === "abstract" ? " If it implements that in Java, say so in its `implements` option." : "";
    throw new KryoError("wrong-type", `The data holds ${javaClass.name}, where ${declared.name} belongs.${cure}`);
  }

  private switchTo(valueClass: unknown): Registration | undefined {
    const registration = this.byConstructor.get(valueClass);
    if (registration !== undefined) {
      this.lastConstructor = valueClass;
      this.last = registration;
    }
    return registration;
  }

  private ofScalar(value: unknown): Registration {
    const { type } = this.declaration;
    const declared = type.javaClass;
    const last = this.lastScalar;
    if (last !== undefined && declared.final && last.javaClass.holds(value)) return last;
    const natural = declared === OBJECT ? naturalClassOf(value) : undefined;
    const javaClass = natural?.holds(value) ? natural : classFor(type, value);
    this.lastScalar = last?.javaClass === javaClass ? last : this.ofClass(javaClass);
    return this.lastScalar;
  }

  private ofObject(value: object): Registration {
    const bigint = bigintOfLong(value);
    if (bigint !== undefined) return this.ofScalar(bigint);
    const registration = this.ofClass(classFor(this.declaration.type, value));
    const { valueClass } = registration.javaClass.definition;
    if (value.constructor === valueClass && this.goesByConstructor(registration))
      this.byConstructor.set(valueClass, registration);
    return registration;
  }
}

/** Whether an object was not read as another class than this. */
export function remembersNoOther(value: object, javaClass: JavaClass): boolean {
  const remembered = recallClass(value);
  return remembered === undefined || remembered === javaClass;
}
