import { KryoError } from "../errors.js";
import type { Input, Output } from "../io/index.js";
import { KnownName } from "../io/known-name.js";
import type { JavaClass } from "../schema/java-class.js";
import { BY_NAME } from "./class-names.js";
import type { ClassTable } from "./class-table.js";
import type { Dependencies } from "./dependencies.js";
import type { Graph } from "./graph.js";
import type { ReadObserver } from "./observer.js";
import { placeholderClass, undeclared } from "./placeholder.js";
import { keepSkippedField } from "./skipped.js";

export { BY_NAME };

/** The codes that precede an instance are this, BY_NAME, or a class's id plus two. */
export const NULL = 0;
const FIRST_ID = 2;

/** What is written for a class. */
export interface ClassLabel {
  readonly code: number;
  readonly name: string;
  /** The bytes of the name, once it has been written. */
  spelling: KnownName | undefined;
  /** The number that the name had when it was last written, which is most often its number still. */
  nameId: number;
}

interface NamedClass {
  readonly javaClass: JavaClass;
  readonly spelling: KnownName;
}

const MOST_GUESSES = 256;

export interface ResolverSetup {
  readonly table: ClassTable;
  readonly observer: ReadObserver | undefined;
  /** Told of each class whose registration Java would look up to write the value. It may refuse by throwing. */
  readonly onClass: ((javaClass: JavaClass) => void) | undefined;
}

/** Writes and reads classes, as Java's ClassResolver does: by id, or by a name that is spelt once in each graph. */
export class ClassResolver {
  private readonly setup: ResolverSetup;
  private readonly graph: Graph;
  private readonly dependencies: Dependencies;
  private readonly named = new Map<string, NamedClass>();
  /** The class that had each number last time, whose name is tried before any is decoded. */
  private readonly guesses: NamedClass[] = [];

  constructor(setup: ResolverSetup, graph: Graph, dependencies: Dependencies) {
    this.setup = setup;
    this.graph = graph;
    this.dependencies = dependencies;
  }

  /** Callers keep the result. */
  labelOf(javaClass: JavaClass): ClassLabel {
    this.setup.onClass?.(javaClass);
    const id = this.setup.table.idOf(javaClass);
    this.dependencies.addClass(javaClass);
    if (id !== undefined) this.dependencies.addId(id);
    const { name } = javaClass;
    return { code: id === undefined ? BY_NAME : id + FIRST_ID, name, spelling: undefined, nameId: 0 };
  }

  /** Whether a label can be made before the class has an instance, without `onClass` taking that for one. */
  canLabelUnasked(javaClass: JavaClass): boolean {
    return this.setup.onClass === undefined || this.setup.table.hasId(javaClass);
  }

  write(output: Output, label: ClassLabel): void {
    output.writeVarInt(label.code, true);
    if (label.code !== BY_NAME) return;
    if (this.graph.names.isWrittenAs(label.name, label.nameId)) output.writeVarInt(label.nameId, true);
    else this.writeName(output, label);
  }

  /** The class that a code other than {@link NULL} stands for. With `anyName`, an unknown name gives a placeholder. */
  read(input: Input, code: number, anyName = false): JavaClass {
    if (code !== BY_NAME) return this.withId(code - FIRST_ID);
    const nameId = input.readVarInt(true);
    const found = this.graph.names.readAs(nameId) ?? this.readName(input, nameId);
    if (typeof found !== "string") return found;
    if (anyName) return placeholderClass(found);
    throw undeclared(found);
  }

  private writeName(output: Output, label: ClassLabel): void {
    const { names } = this.graph;
    const { count } = names;
    label.nameId = names.numberOf(label.name);
    output.writeVarInt(label.nameId, true);
    if (label.nameId < count) return;
    label.spelling ??= new KnownName(label.name);
    if (label.spelling.put(output)) return;
    if (/[^\0-\x7f]/.test(label.name)) output.writeString(label.name);
    else output.writeAscii(label.name);
  }

  private readName(input: Input, nameId: number): JavaClass | string {
    const { names, skipped } = this.graph;
    if (skipped?.nameIds.has(nameId)) throw lostName(nameId);
    if (nameId !== names.count && skipped === undefined) {
      throw new KryoError("unknown-class", `Class name number ${nameId} comes after only ${names.count} names.`);
    }
    const guess: NamedClass | undefined = this.guesses[nameId];
    const found = guess?.spelling.take(input) ? guess.javaClass : this.decodeName(input, nameId);
    names.addRead(nameId, found);
    return found;
  }

  private decodeName(input: Input, nameId: number): JavaClass | string {
    const name = input.readString() ?? "";
    const found = this.withName(name);
    if (found && nameId >= 0 && nameId < MOST_GUESSES) this.guesses[nameId] = found;
    if (!found && this.graph.skipped && !/^[[\p{ID_Start}$_][[\p{ID_Continue}$.;]*$/u.test(name))
      throw lostName(nameId);
    return found?.javaClass ?? name;
  }

  private withId(id: number): JavaClass {
    const found = this.setup.table.withId(id) ?? this.setup.observer?.unknownClass?.(id);
    if (found === undefined) {
      throw new KryoError(
        "unknown-class",
        `No class has id ${id}. Import the module that declares it, or add kryo.register(TheClass, ${id}).`,
      );
    }
    this.dependencies.addId(id);
    return found;
  }

  private withName(name: string): NamedClass | undefined {
    const known = this.named.get(name);
    if (known) return known;
    const javaClass = this.setup.table.withName(name) ?? this.setup.observer?.unknownClass?.(name);
    if (javaClass === undefined) return undefined;
    const found = { javaClass, spelling: new KnownName(javaClass.name) };
    // The class's own name is the key, since the one that was read may keep the input alive.
    this.named.set(javaClass.name, found);
    this.dependencies.addClass(javaClass);
    return found;
  }
}

function lostName(nameId: number): KryoError {
  return keepSkippedField(`Class name number ${nameId} may have been spelt in`);
}
