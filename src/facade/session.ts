import { KryoError } from "../errors.js";
import { Engine, type EngineSetup } from "../graph/engine.js";
import { checkExpansion, SHARING_ADVICE } from "../graph/expansion.js";
import { Generics } from "../graph/generics.js";
import type { Graph } from "../graph/graph.js";
import { andThen } from "../graph/pending.js";
import { UNTRACKED } from "../graph/references.js";
import { checkRetyped } from "../graph/retyped.js";
import type { Slot } from "../graph/slot.js";
import { readSlot, writeSlot } from "../graph/walker.js";
import { Input, type Output, type StreamMode } from "../io/index.js";
import { SpareView } from "../io/spare-view.js";
import { ANY, substitute } from "../schema/arguments.js";
import type { JavaClass } from "../schema/java-class.js";
import { exposeMemory } from "../schema/memory-store.js";
import { registry } from "../schema/registry.js";
import type { SerializerSpec } from "../schema/serializer.js";
import { type Type, type TypeLike, toType, unbox } from "../schema/type.js";
import type { Copier } from "../serializers/copy.js";
import { withHint } from "./hints.js";
import { ScratchOutput } from "./scratch-output.js";

/** Which of Java's calls a root is for. */
export type Call = "classAndObject" | "object" | "objectOrNull";

/** The slots of one type, for each call that has been made with it. */
interface Roots {
  readonly generics: Generics;
  readonly type: Type;
  classAndObject: Slot | undefined;
  object: Slot | undefined;
  objectOrNull: Slot | undefined;
}

/** An engine with its own streams. It handles one graph at a time. */
export class Session {
  readonly engine: Engine;
  readonly graph: Graph;
  readonly input: Input;
  readonly scratch: ScratchOutput;
  readonly spareView = new SpareView();
  /** Set while the graph is being copied. */
  copier: Copier | undefined = undefined;
  /** Whether the value under way has failed. */
  hasFailed = false;
  /** The commonest root, at hand without a lookup. */
  private anyRoot: Slot | undefined = undefined;
  private readonly roots = new WeakMap<object, Roots>();
  private writtenSlot: Slot | undefined = undefined;
  private written: unknown = undefined;
  /** How many declarations and registrations it has been checked against. */
  private declarations = registry.revision;
  private registrations: number;

  constructor(setup: EngineSetup, mode: StreamMode) {
    const { maxBytes } = setup.settings.limits;
    this.engine = new Engine(setup);
    this.graph = this.engine.graph;
    this.graph.onRepetition = () => this.writtenSlot && checkExpansion(this.writtenSlot, this.written, maxBytes);
    this.input = new Input(undefined, 0, undefined, mode);
    this.scratch = new ScratchOutput(maxBytes, mode);
    this.registrations = setup.table.changes.length;
  }

  /** Whether a class that it relies on has been declared or registered since. */
  get isOutdated(): boolean {
    const { changes } = this.engine.setup.table;
    return (this.declarations !== registry.revision || this.registrations !== changes.length) && this.isAffected();
  }

  /** The slot for one of Java's calls, with what Java knows of generics at this point. */
  root(call: Call, typeLike: TypeLike = ANY, serializer?: SerializerSpec): Slot {
    const generics = this.graph.serializerGenerics;
    if (typeLike === ANY && call === "classAndObject" && generics === Generics.NONE && this.anyRoot)
      return this.anyRoot;
    let roots = this.roots.get(typeLike);
    if (roots?.generics !== generics) {
      const type = roots?.type ?? substitute(toType(typeLike));
      roots = { generics, type, classAndObject: undefined, object: undefined, objectOrNull: undefined };
      this.roots.set(typeLike, roots);
    }
    if (serializer !== undefined) return this.newRoot(call, roots.type, serializer);
    const known = call === "classAndObject" ? roots.classAndObject : roots[call];
    if (known) return known;
    const slot = this.newRoot(call, roots.type, undefined);
    roots[call] = slot;
    if (typeLike === ANY && generics === Generics.NONE) this.anyRoot = roots.classAndObject;
    return slot;
  }

  /** The slot for a value of the class `actual`, which is not written. */
  rootAs(call: Call, typeLike: TypeLike, actual: JavaClass, serializer: SerializerSpec | undefined): Slot {
    return this.newRoot(call, substitute(toType(typeLike)), serializer, actual);
  }

  /** Writes the whole value of a graph. */
  write(slot: Slot, output: Output, value: unknown): void {
    this.writtenSlot = slot;
    this.written = value;
    this.graph.startWriting();
    this.graph.settle(writeSlot(slot, output, value));
  }

  /** Reads a value for a caller, who gets no Box. It may return PENDING. */
  read(slot: Slot, input: Input): unknown {
    const value = readSlot(slot, input);
    return slot.boxes ? andThen(value, unbox, undefined) : value;
  }

  /** Does what needs the whole graph, and returns its value. */
  finishRead(value: unknown): unknown {
    const { references, whenWhole } = this.graph;
    if (whenWhole) for (const finish of whenWhole) finish();
    if (references.retyped) checkRetyped([...references.retyped.values()]);
    references.retyped = undefined;
    exposeMemory(value);
    return value;
  }

  reference(value: unknown): void {
    const { graph } = this;
    this.copier?.reference(value);
    graph.references.announce(graph.serializerId, value);
    graph.serializerId = UNTRACKED;
  }

  context(): Map<unknown, unknown> {
    this.graph.context ??= new Map();
    return this.graph.context;
  }

  writeError(error: unknown): KryoError {
    this.hasFailed = true;
    const found = this.graph.trail.finish(error, undefined, this.engine.settings.references);
    const { code, reason, path } = found;
    const isFromSharing = code === "limit" && this.graph.repetition?.isRife && !reason.includes(SHARING_ADVICE);
    return isFromSharing ? new KryoError(code, `${reason} ${SHARING_ADVICE}`, { path }) : found;
  }

  readError(error: unknown, input: Input): KryoError {
    this.hasFailed = true;
    const { settings } = this.engine;
    const bytes = input.getBuffer().subarray(0, input.limit());
    return withHint(this.graph.trail.finish(error, input.abandon(), settings.references), settings, bytes);
  }

  /** Lets go of the value, whether it was finished or not. */
  endValue(): void {
    this.graph.endValue();
    this.copier = undefined;
    this.written = undefined;
    this.hasFailed = false;
  }

  private isAffected(): boolean {
    const { dependencies, setup } = this.engine;
    const declared = registry.changedSince(this.declarations);
    const registered = setup.table.changes.slice(this.registrations);
    if (declared.some((javaClass) => dependencies.includes(javaClass, javaClass.definition.id))) return true;
    if (registered.some((change) => change === undefined || dependencies.includes(...change))) return true;
    this.declarations += declared.length;
    this.registrations += registered.length;
    return false;
  }

  private newRoot(call: Call, type: Type, serializer: SerializerSpec | undefined, actual?: JavaClass): Slot {
    const { engine } = this;
    const declaration = { type, generics: this.graph.serializerGenerics, serializer };
    const slot =
      call === "classAndObject"
        ? engine.open(declaration)
        : engine.closed(declaration, actual ?? type.chosenClass, call === "objectOrNull");
    return engine.labelled(slot, "value");
  }
}
