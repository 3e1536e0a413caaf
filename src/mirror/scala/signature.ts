// Java's signature of `Option[Double]` is `Option<Object>`, and that of `Color.Value` names no Enumeration. Scala 2
// keeps the whole types in a table of names, symbols and types, which refer to each other by their index.
import { PRIMITIVES } from "../../class-model.js";
import { Cursor } from "../class-file/cursor.js";
import { classRef, type FieldModel, OBJECT_REF, type TypeRef } from "../model.js";
import { ENUMERATION } from "./class-facts.js";
import { scalaType } from "./types.js";

const ALIAS = 5;
const CLASS = 6;
const MODULE = 7;
const VALUE = 8;
const EXTERNAL = 9;
const EXTERNAL_MODULE = 10;
const THIS_TYPE = 13;
const SINGLE_TYPE = 14;
const TYPE_REF = 16;
/** Also the type of a getter. */
const POLY_TYPE = 21;
const ANNOTATED_TYPE = 42;
const EXISTENTIAL_TYPE = 48;

const FIRST_SYMBOL = 3;
/** Among a symbol's flags: a class is that of an `object`. */
const MODULE_FLAG = 1 << 10;
const MAX_STEPS = 100;

interface Entry {
  readonly tag: number;
  readonly bytes: Uint8Array;
}

/** The Scala types of the fields in one top-level definition. */
export class ScalaSignature {
  private readonly entries: Entry[] = [];
  /** The type of each `val`, by `Class$field`. */
  private readonly values = new Map<string, number>();

  constructor(text: string) {
    if (text === "") return;
    const cursor = new Cursor(decode(text));
    const [, , count = 0] = [natural(cursor), natural(cursor), natural(cursor)];
    while (this.entries.length < count) this.entries.push({ tag: cursor.u1(), bytes: cursor.take(natural(cursor)) });
    this.entries.forEach(({ tag }, index) => {
      const type = tag === VALUE ? this.typeOf(index) : undefined;
      const [name, owner] = type === undefined ? [] : this.numbers(index);
      if (type === undefined || this.tagOf(owner) !== CLASS || this.tagOf(this.unwrap(type)) !== TYPE_REF) return;
      this.values.set(`${this.binaryName(owner)} ${this.text(name).trim()}`, type);
    });
  }

  /** A field's type, with what Java's signature has erased. */
  refine(owner: string, { name, type }: FieldModel): TypeRef {
    // A private field that another class reaches has its class's name in front.
    return this.merge(type, this.values.get(`${owner} ${name.replace(/^.*\$\$/, "")}`), false);
  }

  /** Only Scala's own containers get primitives. To any other, Kryo would pass Integer as a final argument. */
  private merge(java: TypeRef, scala: number | undefined, takesPrimitive: boolean): TypeRef {
    const index = this.unwrap(scala);
    if (this.tagOf(index) !== TYPE_REF) return java;
    const [prefix, symbol, ...args] = this.numbers(index);
    const name = this.binaryName(symbol);
    if (java.kind === "array") {
      // An array's class is named after the erased class of its elements.
      const keeps = java.component.kind === "class" && java.component.args.length === 0;
      return keeps ? java : { ...java, component: this.merge(java.component, args[0], false) };
    }
    if (java.kind !== "class") return java;
    if (java.name === OBJECT_REF.name) {
      const primitive = PRIMITIVES.find(({ primitiveName }) => `scala.${primitiveName}` === name.toLowerCase());
      return primitive && takesPrimitive ? { kind: "primitive", name: primitive.primitiveName } : java;
    }
    if (java.name === `${ENUMERATION}$Value`) {
      const enumeration = this.objectOf(prefix);
      return enumeration === undefined ? java : classRef(enumeration);
    }
    // An alias may have other arguments than its class. Those of Scala's library keep the name and the arguments.
    const simple = (full: string): string => full.replace(/.*[.$]/, "");
    if (simple(name) !== simple(java.name) || args.length !== java.args.length) return java;
    return { ...java, args: java.args.map((arg, at) => this.merge(arg, args[at], scalaType(java.name) !== undefined)) };
  }

  /** The class of the `object` that a type is selected from. */
  private objectOf(prefix: number | undefined): string | undefined {
    const tag = this.tagOf(prefix);
    const name = tag === THIS_TYPE || tag === SINGLE_TYPE ? this.binaryName(this.numbers(prefix).at(-1)) : "";
    return name.endsWith("$") ? name : undefined;
  }

  /** A type without its annotations and quantifiers, and without the aliases that are declared beside it. */
  private unwrap(type: number | undefined): number | undefined {
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      const tag = this.tagOf(type);
      const [first, second, third] = this.numbers(type);
      if (tag === ANNOTATED_TYPE || tag === EXISTENTIAL_TYPE || (tag === POLY_TYPE && second === undefined))
        type = first;
      else if (tag === TYPE_REF && third === undefined && this.tagOf(second) === ALIAS) type = this.typeOf(second);
      else break;
    }
    return type;
  }

  /** A symbol holds its name, owner and flags, perhaps the scope that it is private to, and its type. */
  private typeOf(symbol: number | undefined): number | undefined {
    const [, , , fourth, fifth] = this.numbers(symbol);
    const tag = this.tagOf(fourth);
    return tag >= FIRST_SYMBOL && tag <= EXTERNAL_MODULE ? fifth : fourth;
  }

  /** Symbols of other files do not tell packages from objects, so those are told apart by their capitals. */
  private binaryName(symbol: number | undefined, steps = 0): string {
    const tag = this.tagOf(symbol);
    if (tag <= FIRST_SYMBOL || tag > EXTERNAL_MODULE || steps > MAX_STEPS) return "";
    const [nameIndex, owner, flags = 0] = this.numbers(symbol);
    const name = this.text(nameIndex);
    if (name.startsWith("<")) return "";
    const isTerm = tag === EXTERNAL_MODULE || (tag === EXTERNAL && this.tagOf(nameIndex) === 1);
    const isPackage = isTerm && /^\p{Ll}/u.test(name) && name !== "package";
    const isObject = isTerm || tag === MODULE || (tag === CLASS && (flags & MODULE_FLAG) !== 0);
    const around = this.binaryName(owner, steps + 1);
    return `${around}${/(^|[.$])$/.test(around) ? "" : "$"}${name}${isPackage ? "." : isObject ? "$" : ""}`;
  }

  private tagOf(index: number | undefined): number {
    return this.entries[index ?? -1]?.tag ?? 0;
  }

  private text(index: number | undefined): string {
    return new TextDecoder().decode(this.entries[index ?? -1]?.bytes);
  }

  private numbers(index: number | undefined): number[] {
    const cursor = new Cursor(this.entries[index ?? -1]?.bytes ?? new Uint8Array());
    const numbers: number[] = [];
    while (cursor.peek() >= 0) numbers.push(natural(cursor));
    return numbers;
  }
}

/** Seven bits to a byte, the highest first. Only the low 32 bits are kept. */
function natural(cursor: Cursor): number {
  let value = 0;
  for (let byte = 0x80; byte >= 0x80; ) {
    byte = cursor.u1();
    value = ((value << 7) | (byte & 0x7f)) >>> 0;
  }
  return value;
}

/** Each character holds seven bits, the lowest first, plus one. */
function decode(text: string): Uint8Array {
  const bytes = new Uint8Array((text.length * 7) >> 3);
  for (let index = 0; index < text.length; index++) {
    const at = (index * 7) >> 3;
    const bits = ((text.charCodeAt(index) - 1) & 0x7f) << ((index * 7) & 7);
    bytes[at] = (bytes[at] ?? 0) | bits;
    bytes[at + 1] = bits >> 8;
  }
  return bytes;
}
