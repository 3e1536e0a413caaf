import { KryoError } from "../errors.js";
import type { Input, Output } from "../io/index.js";
import { instanceType } from "../schema/arguments.js";
import { classFor, naturalClassOf, preferredClassOf } from "../schema/classify.js";
import { DeclaredClass } from "../schema/declared-class.js";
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
  private lastIsDeclared = false;

  constructor(engine: Engine, declaration: Declaration) {
    this.engine = engine;
    this.declaration = declaration;
  }

  /** The binding for a value that is not null. It may be a Box. */
  ofValue(value: unknown): Binding {
    if (typeof value !== "object") return this.ofScalar(value);
    const isLast = (value as object).constructor === this.lastConstructor;
    if (isLast && (this.lastIsDeclared || recallClass(value as object) === undefined)) return this.last as Binding;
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

  /** The slot for values that all have the class of `binding`, which is written only once. */
  shared(binding: Binding, nullable: boolean): Slot {
    const index = nullable ? 1 : 0;
    binding.slots[index] ??= this.engine.closed(this.declaration, binding.javaClass, nullable);
    return binding.slots[index];
  }

  writeClass(output: Output, binding: Binding): void {
    binding.code ||= this.engine.codeOf(binding.javaClass);
    this.engine.classes.write(output, binding.javaClass, binding.code);
  }

  /** The binding for the class that a code other than null stands for. */
  readClass(input: Input, code: number): Binding {
    return this.byCode[code] ?? this.readNewClass(input, code);
  }

  private readNewClass(input: Input, code: number): Binding {
    const javaClass = this.engine.classes.read(input, code);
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
    if (code > BY_NAME && code < CACHED_CODES) {
      while (this.byCode.length < code) this.byCode.push(undefined);
      this.byCode[code] = binding;
    }
    return binding;
  }

  private ofScalar(value: unknown): Binding {
    const { type } = this.declaration;
    const natural = type.javaClass === OBJECT ? naturalClassOf(value) : undefined;
    return this.ofClass(natural?.holds(value) ? natural : classFor(type, value));
  }

  private ofObject(value: object): Binding {
    const { type } = this.declaration;
    let binding = this.byConstructor.get(value.constructor);
    const bigint = binding ? undefined : bigintOfLong(value);
    if (bigint !== undefined) return this.ofScalar(bigint);
    const isDeclared = binding?.javaClass instanceof DeclaredClass;
    if (!isDeclared && recallClass(value) !== undefined) return this.ofClass(classFor(type, value));
    if (binding === undefined) {
      binding = this.ofClass(classFor(type, value));
      const { javaClass } = binding;
      const { valueClass, holds, runtimeClass } = javaClass.definition;
      const preferred = preferredClassOf(type);
      const isChosen = javaClass === preferred && !holds && !runtimeClass;
      const isNatural =
        isDecidedByConstructor(javaClass) && (preferred === undefined || javaClass instanceof DeclaredClass);
      if (value.constructor !== valueClass || !(isChosen || isNatural)) return binding;
      this.byConstructor.set(valueClass, binding);
    }
    this.lastConstructor = value.constructor;
    this.last = binding;
    this.lastIsDeclared = binding.javaClass instanceof DeclaredClass;
    return binding;
  }
}
