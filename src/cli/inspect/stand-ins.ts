// Without a schema, a class is read by what its data says of itself: the compatible serializer names each field, and
// with `readUnknown` a field's class precedes its value.

import { arrayNamed, EnumClass, JavaClass, type KryoCalls, rememberClass, t } from "../../class-model.js";
import { KryoError, quote } from "../../errors.js";
import { nested, type ResolvedOptions, readField, type Steps, startAttempt } from "../../internal.js";
import type { Input } from "../../io/index.js";
import { JavaSerializer } from "../../object-stream/index.js";
import { startsObjectStream } from "./object-streams.js";
import type { Recorder } from "./tree.js";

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
/** A prototype on which no name is special. */
const FIELDS = Object.create(null);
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
  /** What a watcher of object streams needs to read unknown classes too. */
  readonly forObjectStreams = {
    lenient: true,
    standIn: (name: string): JavaClass => this.named(name, true),
    onUnread: (): void => {
      this.lacksValues = true;
    },
  };
  /** Whether the tree shows something that the objects do not hold. */
  private lacksValues = false;
  private readonly streamed = new Map<string, JavaSerializer>();
  private readonly described = new Set<string>();
  private readonly classes = new Map<string, JavaClass>();
  private readonly recorder: Recorder;
  private readonly guesses: Guesses;

  constructor(recorder: Recorder, guesses: Guesses) {
    this.recorder = recorder;
    this.guesses = guesses;
  }

  /** Whether the objects that were made hold all that the data has. */
  get isComplete(): boolean {
    return this.fieldsUnread === 0 && !this.lacksValues;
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
    const serializer = nested({ *write() {}, read: (kryo, input) => this.readObject(kryo, name, input) });
    const created = isEnum
      ? new EnumClass({ name }, ORDINALS)
      : new JavaClass({ name, kind: "object", final, serializer, holds: () => true });
    created.definition.placeholder = true;
    this.classes.set(name, created);

    if (!isEnum && !final) this.silent.add(name);
    return created;
  }

  private *readObject(kryo: KryoCalls, name: string, input: Input): Steps<object> {
    if (startsObjectStream(input) && !this.described.has(name))
      this.streamed.set(name, this.streamed.get(name) ?? new JavaSerializer());
    const streamed = this.streamed.get(name);
    if (streamed) {
      this.silent.delete(name);
      return streamed.read(kryo, input, t.any) as object;
    }
    // Its JSON goes by its properties, and by the class that is remembered of it.
    const object: Record<string, unknown> = Object.create(FIELDS);
    rememberClass(object, this.classes.get(name) as JavaClass);
    kryo.reference(object);
    const names = this.guesses.framing.kind === "compatible" ? this.fieldNames(kryo, name, input) : undefined;
    const count = names?.length ?? this.tagCount(name, input);
    for (let index = 0; index < count; index++) {
      const field = names?.[index] ?? `tag ${input.readVarInt(true)}`;
      const [key, level] = [`${name}.${field}`, this.recorder.enter(field, input.offset())];
      const value = yield* this.guesses.framing.chunked
        ? this.readChunks(kryo, key, input)
        : this.readValue(kryo, key, input);
      this.recorder.leave(level, value, input.offset());
      this.lacksValues ||= field in object;
      object[field] = value;
    }
    return object;
  }

  private tagCount(name: string, input: Input): number {
    const count = input.readVarInt(true) - 1;
    if (count < 0 || count > MOST_FIELDS) throw missing(name, input.offset());
    this.describesItself = true;
    return count;
  }

  /** Java writes them sorted, once in each graph. */
  private fieldNames(kryo: KryoCalls, name: string, input: Input): readonly string[] {
    const context = kryo.getGraphContext();
    const key = this.classes.get(name) as JavaClass;
    const known = context.get(key) as string[] | undefined;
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
      const { code, reason, offset } = error as KryoError;
      if (names.length <= 1 || code !== "truncated") throw missing(name, start);
      // The values of string fields can pass for names.
      throw new KryoError(code, `${reason} If it is, pass --schema with this class.`, { offset });
    }
    context.set(key, names);
    this.silent.delete(name);
    if (this.described.size < this.described.add(name).size) this.evidence++;
    // One word may well be the value of a string field.
    this.describesItself ||= names.length > 1;
    return names;
  }

  /** The value in a field's chunks, or else their bytes. */
  private *readChunks(kryo: KryoCalls, key: string, input: Input): Steps {
    const { readUnknown } = this.guesses.framing;
    const node = this.recorder.current;
    const giveUp = startAttempt(kryo);
    const chunks = input.chunked();
    const bytes = chunks.rest().slice();
    let value: unknown = bytes;
    try {
      if (readUnknown) value = yield* this.readValue(kryo, key, chunks);
      if (readUnknown && !chunks.end()) throw new KryoError("leftover-bytes", "The field has more bytes.");
    } catch (error) {
      if (!(error instanceof KryoError) || error.code === "limit") throw error;
      value = bytes;
    }
    if (value === bytes) {
      node.markUnread("not read");
      giveUp(bytes);
      this.fieldsUnread++;
    }
    chunks.nextChunk();
    return value;
  }

  private *readValue(kryo: KryoCalls, key: string, input: Input): Steps {
    const node = this.recorder.current;
    const guessed = this.guesses.arguments.get(key);
    const args = guessed?.map((javaClass) =>
      javaClass === FINAL_CLASS ? this.named(`(the class in ${key})`, true) : javaClass,
    );
    try {
      const value = yield readField(kryo, input, t.any.exact, args);
      this.fieldsRead++;
      return value;
    } finally {
      if (["list", "set", "map"].includes(node.javaClass?.kind ?? "")) {
        if (guessed && node.first)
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
