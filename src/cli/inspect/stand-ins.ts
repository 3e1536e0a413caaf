// Without a schema, a class is read by what its data says of itself: the compatible serializer names each field, and
// with `readUnknown` a field's class precedes its value.
import { KryoError, quote } from "../../errors.js";
import type { Engine } from "../../graph/engine.js";
import { Generics } from "../../graph/generics.js";
import type { Input } from "../../io/index.js";
import type { Kryo } from "../../kryo.js";
import { arrayNamed } from "../../schema/array-class.js";
import { EnumClass } from "../../schema/enum-class.js";
import { JavaClass } from "../../schema/java-class.js";
import { t } from "../../schema/t.js";
import type { ResolvedOptions } from "../../serializers/options.js";
import { markUnread, type Recorder } from "./tree.js";

/** What the bytes leave out, and is tried until they read. */
export interface Guesses {
  readonly framing: Pick<ResolvedOptions, "kind" | "chunked" | "readUnknown">;
  /** The classes that are taken for enums. */
  readonly enums: readonly string[];
  /** The generic arguments of fields, by class and field. Any may be {@link FINAL_CLASS}. */
  readonly arguments: ReadonlyMap<string, readonly JavaClass[]>;
}

/** A final class of the application, which as a generic argument is never named in the data. */
export const FINAL_CLASS: JavaClass = new JavaClass({ name: "a final class", kind: "value" });

const FIELD_NAME = /^[\p{ID_Start}\p{Sc}_][\p{ID_Continue}\p{Sc}.]*$/u;
const CLASS_NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$./]*$/u;
const MOST_FIELDS = 1000;
const ORDINALS = Array.from(
  { length: 1000 },
  (_, ordinal) => [`ordinal ${ordinal} (guessed to be an enum)`, ordinal] as const,
);

/** The unknown classes of one attempt at reading. */
export class StandIns {
  /** Those that did not describe themselves, and so may be enums. */
  readonly silent = new Set<string>();
  /** Whether each field that holds a container holds a map, in the order in which they last ended. */
  readonly containers = new Map<string, boolean>();
  /** How much was read that is unlikely to be there by chance: class names and lists of field names. */
  evidence = 0;
  fieldsRead = 0;
  fieldsUnread = 0;
  describesItself = false;
  private readonly described = new Set<string>();
  private readonly classes = new Map<string, JavaClass>();
  private readonly kryo: Kryo;
  private readonly recorder: Recorder;
  private readonly guesses: Guesses;

  constructor(kryo: Kryo, recorder: Recorder, guesses: Guesses) {
    this.kryo = kryo;
    this.recorder = recorder;
    this.guesses = guesses;
  }

  get hasClasses(): boolean {
    return this.classes.size > 0;
  }

  find(key: string | number): JavaClass | undefined {
    if (typeof key === "string" && key.startsWith("[")) return arrayNamed(key, (element) => this.find(element));
    if (typeof key === "string" ? !CLASS_NAME.test(key) : key < 0) return undefined;
    const name = typeof key === "string" ? key : `class id ${key}`;
    if (typeof key === "string" && key.includes(".") && !this.classes.has(name)) this.evidence++;
    return this.named(name, false);
  }

  private named(name: string, final: boolean): JavaClass {
    const known = this.classes.get(name);
    if (known) return known;
    const isEnum = this.guesses.enums.includes(name);
    const serializer = { write() {}, read: (_kryo: unknown, input: Input) => this.readObject(name, input) };
    const created = isEnum
      ? new EnumClass({ name }, ORDINALS)
      : new JavaClass({ name, kind: "value", final, serializer });
    created.definition.placeholder = true;
    this.classes.set(name, created);

    if (!isEnum && !final) this.silent.add(name);
    return created;
  }

  private get engine(): Engine {
    return this.kryo.sessions.current?.engine as Engine;
  }

  private readObject(name: string, input: Input): object {
    const object = {};
    this.kryo.reference(object);
    if (this.guesses.framing.kind === "compatible") {
      for (const field of this.fieldNames(name, input)) this.readField(name, field, input);
      return object;
    }
    const count = input.readVarInt(true) - 1;
    if (count < 0 || count > MOST_FIELDS) throw missing(name, input.offset());
    this.describesItself = true;
    for (let index = 0; index < count; index++) this.readField(name, `tag ${input.readVarInt(true)}`, input);
    return object;
  }

  /** Java writes them sorted, once in each graph. */
  private fieldNames(name: string, input: Input): readonly string[] {
    const { graph } = this.engine;
    const key = this.classes.get(name) as JavaClass;
    graph.headers ??= new Map();
    const known = graph.headers.get(key) as string[] | undefined;
    if (known) return known;
    const start = input.offset();
    const names: string[] = [];
    try {
      const count = input.readVarInt(true);
      if (count <= 0 || count > MOST_FIELDS) throw missing(name, start);
      while (names.length < count) {
        const field = input.readString() ?? "";
        if (!FIELD_NAME.test(field) || field < (names.at(-1) ?? "")) throw missing(name, start);
        names.push(field);
      }
    } catch (error) {
      throw names.length > 1 && (error as KryoError).code === "truncated" ? error : missing(name, start);
    }
    graph.headers.set(key, names);
    this.silent.delete(name);
    if (this.described.size < this.described.add(name).size) this.evidence++;
    // One word may well be the value of a string field.
    this.describesItself ||= names.length > 1;
    return names;
  }

  private readField(owner: string, field: string, input: Input): void {
    const key = `${owner}.${field}`;
    const level = this.recorder.enter(field, input.offset());
    const value = this.guesses.framing.chunked ? this.readChunks(key, input) : this.readValue(key, input);
    this.recorder.leave(level, value, input.offset());
  }

  /** The value in a field's chunks, or else their bytes. */
  private readChunks(key: string, input: Input): unknown {
    const { recorder, engine } = this;
    const { readUnknown } = this.guesses.framing;
    const node = recorder.current;
    const { depth, references } = engine.graph;
    const instances = references.count;
    const chunks = input.chunked();
    const bytes = chunks.rest().slice();
    let value: unknown = bytes;
    try {
      if (readUnknown) value = this.readValue(key, chunks);
      if (readUnknown && !chunks.end()) throw new KryoError("leftover-bytes", "The field has more bytes.");
    } catch (error) {
      if (!(error instanceof KryoError) || error.code === "limit") throw error;
      [value, engine.graph.depth] = [bytes, depth];
    }
    if (value === bytes) {
      markUnread(node, "not read");
      engine.graph.skip(bytes, instances);
      this.fieldsUnread++;
    }
    chunks.nextChunk();
    return value;
  }

  private readValue(key: string, input: Input): unknown {
    const node = this.recorder.current;
    const guessed = this.guesses.arguments.get(key);
    const args = guessed?.map((javaClass) => ({
      javaClass: javaClass === FINAL_CLASS ? this.named(`(the class in ${key})`, true) : javaClass,
    }));

    try {
      const value = this.engine.open({ type: t.any.exact, generics: new Generics(args, new Map()) }).read(input);
      this.fieldsRead++;
      return value;
    } finally {
      if (["list", "set", "map"].includes(node.javaClass?.kind ?? "")) {
        if (guessed && node.children)
          node.remark = `guessed to hold ${guessed.map(({ simpleName }) => simpleName).join(", ")}`;
        this.containers.delete(key);
        this.containers.set(key, node.javaClass?.kind === "map");
      }
    }
  }
}

function missing(name: string, offset: number): KryoError {
  const [, id] = /^class id (\d+)$/.exec(name) ?? [];
  const reason =
    id === undefined
      ? `The bytes do not describe the class ${quote(name)}. Pass --schema with a module or Java classes that declare it.`
      : `The bytes do not say which class has id ${id}. Pass --schema with its class, and --register its.Name=${id} unless the class declares that id.`;
  return new KryoError("unknown-class", reason, { offset });
}
