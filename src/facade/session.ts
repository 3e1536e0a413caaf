import { KryoError } from "../errors.js";
import { Engine, type EngineSetup } from "../graph/engine.js";
import { Generics } from "../graph/generics.js";
import { UNTRACKED } from "../graph/references.js";
import { checkRetyped } from "../graph/retyped.js";
import type { Slot } from "../graph/slot.js";
import { Input, type Output, type StreamMode } from "../io/index.js";
import { ANY, substitute } from "../schema/arguments.js";
import type { JavaClass } from "../schema/java-class.js";
import type { SerializerSpec } from "../schema/serializer.js";
import { type Type, type TypeLike, toType } from "../schema/type.js";
import type { Copier } from "../serializers/copy.js";
import { withHint } from "./hints.js";
import { ScratchOutput } from "./scratch-output.js";

/** Which of Java's calls a root is for. */
export type Call = "classAndObject" | "object" | "objectOrNull";

interface Roots {
  readonly generics: Generics;
  readonly type: Type;
  classAndObject?: Slot;
  object?: Slot;
  objectOrNull?: Slot;
}

/** An engine with its own streams. It handles one graph at a time. */
export class Session {
  readonly engine: Engine;
  readonly input: Input;
  readonly scratch: ScratchOutput;
  /** Set while the graph is being copied. */
  copier: Copier | undefined = undefined;
  /** The commonest root, at hand without a lookup. */
  private anyRoot: Slot | undefined = undefined;
  private readonly roots = new WeakMap<object, Roots>();

  constructor(setup: EngineSetup, mode: StreamMode) {
    this.engine = new Engine(setup);
    this.input = new Input(undefined, 0, undefined, mode);
    this.scratch = new ScratchOutput(setup.settings.limits.maxBytes, mode);
  }

  /** The slot for one of Java's calls, with what Java knows of generics at this point. */
  root(call: Call, typeLike: TypeLike = ANY, serializer?: SerializerSpec): Slot {
    const generics = this.engine.customGenerics;
    if (typeLike === ANY && call === "classAndObject" && generics === Generics.NONE && this.anyRoot)
      return this.anyRoot;
    let roots = this.roots.get(typeLike);
    if (roots?.generics !== generics) {
      roots = { generics, type: roots?.type ?? substitute(toType(typeLike)) };
      this.roots.set(typeLike, roots);
    }
    if (serializer !== undefined) return this.newRoot(call, roots, serializer);
    const known = call === "classAndObject" ? roots.classAndObject : roots[call];
    if (known) return known;
    roots[call] = this.newRoot(call, roots, undefined);
    if (typeLike === ANY && generics === Generics.NONE) this.anyRoot = roots.classAndObject;
    return roots[call];
  }

  /** The slot for a value of the class `actual`, which is not written. */
  rootAs(call: Call, typeLike: TypeLike, actual: JavaClass, serializer: SerializerSpec | undefined): Slot {
    const type = substitute(toType(typeLike));
    return this.newRoot(call, { type, generics: this.engine.customGenerics }, serializer, actual);
  }

  /** Makes the checks that need the whole graph. */
  finishRead(): void {
    const { retyped } = this.engine.graph.references;
    if (retyped) checkRetyped([...retyped.values()]);
  }

  writeError(error: unknown): KryoError {
    const { graph, settings } = this.engine;
    return graph.trail.finish(error, undefined, settings.references);
  }

  readError(error: unknown, input: Input): KryoError {
    const { graph, settings } = this.engine;
    const bytes = input.getBuffer().subarray(0, input.limit());
    return withHint(graph.trail.finish(error, input.abandon(), settings.references), settings, bytes);
  }

  /** Forgets the graph, whether it was finished or not. */
  reset(): void {
    const { engine } = this;
    engine.graph.reset();
    engine.customGenerics = Generics.NONE;
    engine.customId = UNTRACKED;
    this.copier = undefined;
  }

  private newRoot(
    call: Call,
    { type, generics }: Roots,
    serializer: SerializerSpec | undefined,
    actual?: JavaClass,
  ): Slot {
    const { engine } = this;
    const declaration = { type, generics, serializer };
    const javaClass = actual ?? type.chosenClass;
    const slot =
      call === "classAndObject"
        ? engine.open(declaration)
        : engine.closed(declaration, javaClass, call === "objectOrNull");
    return engine.labelled(slot, "value");
  }
}

/** Has a fresh stream without options follow the Kryo, and refuses one that would encode otherwise. */
export function checkStream(stream: Input | Output, kind: typeof Input | typeof Output, mode: StreamMode): void {
  if (!(stream instanceof kind)) {
    const name = kind === Input ? "Input" : "Output";
    throw new KryoError(
      "wrong-type",
      `The first argument must be an ${name}. Make one with kryo.new${name}(), or use kryo.read and kryo.write.`,
    );
  }
  if (stream.mode !== mode && stream.total() === 0 && !isAlike(stream.mode, mode)) stream.follow(mode);
  if (stream.mode === mode || isAlike(stream.mode, mode)) return;
  throw new KryoError(
    "option",
    `This stream is for ${describeMode(stream.mode)}, but this Kryo is for ${describeMode(mode)}. ` +
      "Make streams with kryo.newOutput() and kryo.newInput(bytes).",
  );
}

function describeMode({ version, io, byteOrder, variableLengthEncoding }: StreamMode): string {
  return `Kryo ${version} (${io}, ${byteOrder}-endian${variableLengthEncoding ? "" : ", fixed widths"})`;
}

/** As in Java, a plain Kryo works on any kind of stream, and all releases of 5 share theirs. */
function isAlike(stream: StreamMode, kryo: StreamMode): boolean {
  const isSameRelease =
    stream.format === kryo.format || (stream.format.release >= 50000 && kryo.format.release >= 50000);
  const isSameKind =
    stream.io === kryo.io &&
    stream.byteOrder === kryo.byteOrder &&
    stream.variableLengthEncoding === kryo.variableLengthEncoding;
  return isSameRelease && (isSameKind || (kryo.io === "standard" && kryo.variableLengthEncoding));
}
