import { KryoError, quote } from "../errors.js";
import type { Input, Output } from "../io/index.js";
import { JavaClass } from "../schema/java-class.js";
import type { ClassTable } from "./class-table.js";
import type { Graph } from "./graph.js";
import type { ReadObserver } from "./observer.js";
import { keepSkippedField } from "./skipped.js";

/** The codes that precede an instance. Any higher one is a class's id plus two. */
export const NULL = 0;
export const BY_NAME = 1;
const FIRST_ID = 2;

/** Writes and reads classes: by id, or by a name that is spelt once in each graph. */
export class ClassCodes {
  private readonly table: ClassTable;
  private readonly graph: Graph;
  private readonly observer: ReadObserver | undefined;
  private readonly named = new Map<string, JavaClass>();

  constructor(table: ClassTable, graph: Graph, observer: ReadObserver | undefined) {
    this.table = table;
    this.graph = graph;
    this.observer = observer;
  }

  codeOf(javaClass: JavaClass): number {
    const id = this.table.idOf(javaClass);
    return id === undefined ? BY_NAME : id + FIRST_ID;
  }

  /** `code` is what {@link codeOf} gave, which callers keep. */
  write(output: Output, javaClass: JavaClass, code: number): void {
    output.writeVarInt(code, true);
    if (code === BY_NAME) this.writeName(output, javaClass);
  }

  /** The class that a code other than {@link NULL} stands for. With `anyName`, an unknown name gives a placeholder. */
  read(input: Input, code: number, anyName = false): JavaClass {
    if (code === BY_NAME) return this.readName(input, anyName);
    const id = code - FIRST_ID;
    const found = this.table.withId(id) ?? this.observer?.unknownClass?.(id);
    if (found) return found;
    throw new KryoError(
      "unknown-class",
      `No class has id ${id}. Import the module that declares it, or add kryo.register(TheClass, ${id}).`,
    );
  }

  private writeName(output: Output, javaClass: JavaClass): void {
    this.graph.nameIds ??= new Map();
    const { nameIds } = this.graph;
    const { name } = javaClass;
    const known = nameIds.get(name);
    output.writeVarInt(known ?? nameIds.size, true);
    if (known !== undefined) return;
    nameIds.set(name, nameIds.size);
    if (/[^\0-\x7f]/.test(name)) output.writeString(name);
    else output.writeAscii(name);
  }

  private readName(input: Input, anyName: boolean): JavaClass {
    this.graph.names ??= new Map();
    const { names, skipped } = this.graph;
    const nameId = input.readVarInt(true);
    let found = names.get(nameId);
    if (found === undefined) {
      const lost = (): KryoError => keepSkippedField(`Class name number ${nameId} may have been spelt in`);
      if (skipped?.nameIds.has(nameId)) throw lost();
      if (nameId !== names.size && skipped === undefined) {
        throw new KryoError("unknown-class", `Class name number ${nameId} comes after only ${names.size} names.`);
      }
      const name = input.readString() ?? "";
      found = this.withName(name) ?? name;
      if (found === name && skipped && !/^[[\p{ID_Start}$_][[\p{ID_Continue}$.;]*$/u.test(name)) throw lost();
      names.set(nameId, found);
    }
    if (typeof found !== "string") return found;
    if (anyName) return placeholderClass(found);
    throw undeclared(found);
  }

  private withName(name: string): JavaClass | undefined {
    let found = this.named.get(name);
    if (found === undefined) {
      found = this.table.withName(name) ?? this.observer?.unknownClass?.(name);
      // The class's own name is the key, since the one that was read may keep the input alive.
      if (found) this.named.set(found.name, found);
    }
    return found;
  }
}

function undeclared(name: string): KryoError {
  return new KryoError(
    "unknown-class",
    `The class ${quote(name)} is not declared. Import the module that declares it, or put ` +
      `@Serializable({ name: ${quote(name)} }) on its twin.`,
  );
}

/** A class that can be named, as by a `Class` value, but whose instances can be neither written nor read. */
export function placeholderClass(name: string, error: () => KryoError = () => undeclared(name)): JavaClass {
  const refuse = (): never => {
    throw error();
  };
  return new JavaClass({ name, kind: "value", placeholder: true, serializer: { write: refuse, read: refuse } });
}
