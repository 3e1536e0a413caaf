import { type Constructor, isInstance, JavaClass, OBJECT } from "./java-class.js";
import { BYTE, DOUBLE, FLOAT, INT, LONG, PRIMITIVES, PrimitiveClass, SHORT } from "./primitives.js";
import { registry } from "./registry.js";

const TYPED_ARRAYS = new Map<JavaClass, Constructor>([
  [BYTE, Uint8Array],
  [SHORT, Int16Array],
  [INT, Int32Array],
  [LONG, BigInt64Array],
  [FLOAT, Float32Array],
  [DOUBLE, Float64Array],
]);

const MAX_DIMENSIONS = 255;

/** The class of a Java array. */
export class ArrayClass extends JavaClass {
  readonly component: JavaClass;
  /** `int[]` rather than `Integer[]`. */
  readonly primitive: boolean;

  constructor(component: JavaClass, primitive: boolean) {
    const valueClass = primitive ? TYPED_ARRAYS.get(component) : undefined;
    super({
      name: "",
      kind: "array",
      valueClass,
      holds: valueClass ? undefined : Array.isArray,
      expects: valueClass ? `a ${valueClass.name}`.replace("a I", "an I") : "an array",
    });
    this.component = component;
    this.primitive = primitive;
  }

  override get name(): string {
    if (this.primitive) return `[${(this.component as PrimitiveClass).descriptor}`;
    return this.component instanceof ArrayClass ? `[${this.component.name}` : `[L${this.component.name};`;
  }

  override get simpleName(): string {
    return `${this.primitive ? (this.component as PrimitiveClass).primitiveName : this.component.simpleName}[]`;
  }

  /** Kryo takes an array for final when its innermost element is. */
  override get final(): boolean {
    return this.component.final;
  }

  override holds(value: unknown): boolean {
    return super.holds(value) || (this.primitive && this.component === BYTE && isInstance(value, Int8Array));
  }

  override isAssignableTo(other: JavaClass): boolean {
    if (!(other instanceof ArrayClass) || this.primitive || other.primitive) return super.isAssignableTo(other);
    return this.component.isAssignableTo(other.component);
  }
}

const objectArrays = new WeakMap<JavaClass, ArrayClass>();
const primitiveArrays = new Map<JavaClass, ArrayClass>(
  PRIMITIVES.map((component) => [component, registry.addBuiltIn(new ArrayClass(component, true))]),
);

/** The one class of the arrays of `component`. */
export function arrayOf(component: JavaClass, primitive = false): ArrayClass {
  // To Java, a union or JSON is Object.
  if (component.definition.choose) return arrayOf(OBJECT);
  const known = (primitive && component instanceof PrimitiveClass ? primitiveArrays : objectArrays).get(component);
  if (known) return known;
  const created = new ArrayClass(component, false);
  objectArrays.set(component, created);
  return created;
}

/** The class with a name such as `[[I` or `[Lcom.acme.Line;`, if `find` knows the innermost one. */
export function arrayNamed(name: string, find: (name: string) => JavaClass | undefined): JavaClass | undefined {
  const [, brackets = "", letter, element] = /^(\[+)(?:([A-Z])|L([^[].*);)$/s.exec(name) ?? [];
  if (brackets === "" || brackets.length > MAX_DIMENSIONS) return undefined;
  let found = element === undefined ? registry.builtIn(`[${letter}`) : find(element);
  for (let depth = element === undefined ? 1 : 0; found && depth < brackets.length; depth++) found = arrayOf(found);
  return found;
}
