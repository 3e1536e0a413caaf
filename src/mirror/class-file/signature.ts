import { PRIMITIVES } from "../../class-model.js";
import { quote } from "../../errors.js";
import { type ClassRef, classRef, type TypeParameter, type TypeRef, UNBOUNDED } from "../model.js";
import { damaged } from "./cursor.js";

/** The JVM allows 255 dimensions. Anything much deeper is there to overflow the stack. */
const MAX_DEPTH = 300;

/** Reads descriptors and generic signatures, such as `Ljava/util/List<+TT;>;`. */
export class Signature {
  private readonly text: string;
  private position = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The whole text as the type of a field. */
  fieldType(): TypeRef {
    const type = this.type(0);
    if (this.position < this.text.length) this.fail();
    return type;
  }

  /** The whole text as the head of a class. The superclass comes first among the supertypes. */
  classHead(): { typeParameters: TypeParameter[]; supertypes: ClassRef[] } {
    const typeParameters: TypeParameter[] = [];
    if (this.accept("<")) while (!this.accept(">")) typeParameters.push(this.typeParameter());
    const supertypes: ClassRef[] = [];
    do supertypes.push(this.accept("L") ? this.classType(0) : this.fail());
    while (this.position < this.text.length);
    return { typeParameters, supertypes };
  }

  private typeParameter(): TypeParameter {
    const name = this.nameUpTo(":");
    // The first bound is empty when all are interfaces.
    if (this.text.startsWith("::", this.position)) this.position++;
    const bounds: TypeRef[] = [];
    while (this.accept(":")) bounds.push(this.type(0));
    return { name, bound: bounds[0] ?? this.fail() };
  }

  private type(depth: number): TypeRef {
    if (depth > MAX_DEPTH) this.fail();
    if (this.accept("L")) return this.classType(depth);
    if (this.accept("[")) return { kind: "array", component: this.type(depth + 1) };
    if (this.accept("T")) {
      const name = this.nameUpTo(";");
      this.position++;
      return { kind: "variable", name };
    }
    const primitive = PRIMITIVES.find(({ descriptor }) => this.accept(descriptor)) ?? this.fail();
    return { kind: "primitive", name: primitive.primitiveName };
  }

  /** Of `Outer<A>.Inner<B>`, Kryo sees only B. */
  private classType(depth: number): ClassRef {
    const names: string[] = [];
    let args: TypeRef[];
    do {
      names.push(this.nameUpTo("<.;").replaceAll("/", "."));
      args = [];
      if (this.accept("<")) while (!this.accept(">")) args.push(this.argument(depth + 1));
    } while (this.accept("."));
    return this.accept(";") ? classRef(names.join("$"), args) : this.fail();
  }

  private argument(depth: number): TypeRef {
    if (this.accept("*")) return UNBOUNDED;
    const direction = this.accept("+") ? "extends" : this.accept("-") ? "super" : undefined;
    return direction ? { kind: "wildcard", direction, bound: this.type(depth) } : this.type(depth);
  }

  private nameUpTo(enders: string): string {
    const start = this.position;
    while (!enders.includes(this.text[this.position] ?? this.fail())) this.position++;
    return this.text.slice(start, this.position) || this.fail();
  }

  private accept(character: string): boolean {
    const found = this.text[this.position] === character;
    if (found) this.position++;
    return found;
  }

  private fail(): never {
    throw damaged(`${quote(this.text)} is not a type`);
  }
}
