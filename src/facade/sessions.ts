import { KryoError } from "../errors.js";
import { ClassTable } from "../graph/class-table.js";
import { CodeStore } from "../graph/code-store.js";
import type { EngineSetup } from "../graph/engine.js";
import { describeMissingId } from "../graph/missing-id.js";
import type { ReadObserver } from "../graph/observer.js";
import { PENDING } from "../graph/pending.js";
import type { Settings } from "../graph/settings.js";
import type { StreamMode } from "../io/index.js";
import type { JavaClass } from "../schema/java-class.js";
import type { KryoCalls } from "../schema/serializer.js";
import { bodyFor } from "../serializers/choose.js";
import { java } from "../serializers/java.js";
import { Session } from "./session.js";

type Task = "write" | "read" | "copy";

/** The graph that goes on from value to value when `autoReset` is off. */
interface Lasting {
  readonly session: Session;
  /** Takes back the value under way. A write cannot be taken back. */
  undo: (() => void) | undefined;
  isBroken: boolean;
  /** Whether it has had no value since it was made or reset. */
  isEmpty: boolean;
}

/** The graphs under way on one Kryo. A serializer or getter may start another, so each level has its own session. */
export class Sessions {
  readonly settings: Settings;
  readonly table: ClassTable;
  readonly mode: StreamMode;
  /** The innermost graph under way. */
  current: Session | undefined = undefined;
  private readonly kryo: KryoCalls;
  /** The same Kryo under another identity, by which {@link finish} knows a nested serializer's calls. */
  private readonly nestingKryo: KryoCalls;
  private readonly code: CodeStore;
  private observer: ReadObserver | undefined = undefined;
  private byLevel: Session[] = [];
  private level = 0;
  private lasting: Partial<Record<Task, Lasting>> = {};

  constructor(kryo: KryoCalls, settings: Settings, mode: StreamMode) {
    this.kryo = kryo;
    this.nestingKryo = Object.create(kryo);
    this.settings = settings;
    this.mode = mode;
    this.table = new ClassTable(settings);
    this.code = new CodeStore(settings);
  }

  /** Starts a value. The caller passes what was `current` before to {@link end}. */
  begin(task: Task): Session {
    const isLasting = !this.settings.autoReset && this.level === 0 && task !== "copy";
    return this.enter(isLasting ? this.resume(task) : this.idle());
  }

  enter(session: Session): Session {
    this.level++;
    this.current = session;
    return session;
  }

  end(session: Session, outer: Session | undefined): void {
    this.level--;
    this.current = outer;
    if (this.settings.autoReset || !this.keep(session)) session.graph.reset();
    session.endValue();
    if (session.engine.isBloated) this.byLevel = [];
  }

  /** The result of a call by `caller`. It is finished first if it is pending, unless the caller can wait. */
  finish<T>(caller: KryoCalls, result: unknown): T {
    return (result !== PENDING || caller === this.nestingKryo ? result : this.current?.graph.settle(result)) as T;
  }

  /** The same for a write, which has no result. */
  finishWrite(caller: KryoCalls, result: unknown): undefined {
    return result === PENDING && this.finish(caller, result) === PENDING ? (result as never) : undefined;
  }

  reset(): void {
    if (this.current) throw new KryoError("option", "A serializer cannot reset its graph. Call reset between values.");
    for (const lasting of Object.values(this.lasting)) {
      lasting.session.graph.reset();
      lasting.isBroken = false;
      lasting.isEmpty = true;
    }
  }

  observe(observer: ReadObserver | undefined): void {
    this.observer = observer;
    this.byLevel = [];
    this.lasting = {};
  }

  newSession(changes: Partial<EngineSetup> = {}): Session {
    const { settings, table, code, kryo, nestingKryo, observer } = this;
    const onClass = settings.registrationRequired
      ? (javaClass: JavaClass): void => this.requireId(javaClass)
      : undefined;
    return new Session({ settings, table, code, kryo, nestingKryo, bodyFor, onClass, observer, ...changes }, this.mode);
  }

  private idle(): Session {
    const known = this.byLevel[this.level];
    if (known !== undefined && !known.isOutdated) return known;
    this.byLevel[this.level] = this.newSession();
    return this.byLevel[this.level];
  }

  private resume(task: Task): Session {
    let lasting = this.lasting[task];
    if (!lasting || (lasting.isEmpty && (lasting.session.isOutdated || lasting.session.engine.isBloated))) {
      lasting = { session: this.newSession(), undo: undefined, isBroken: false, isEmpty: true };
      this.lasting[task] = lasting;
    }
    if (lasting.isBroken) {
      const reason = "An earlier write failed, and later values could point into it. Call kryo.reset() on both sides.";
      throw new KryoError("unknown-reference", reason);
    }
    if (lasting.session.isOutdated) {
      const reason = "A class that earlier values rely on has been registered or declared since. Do that first";
      throw new KryoError("schema", `${reason}, or call kryo.reset() on both sides.`);
    }
    if (task === "read") lasting.undo = lasting.session.graph.mark();
    return lasting.session;
  }

  /** Whether the session's graph lasts. */
  private keep(session: Session): boolean {
    const lasting = Object.values(this.lasting).find((each) => each.session === session);
    if (lasting === undefined) return false;
    if (session.hasFailed && lasting.undo) lasting.undo();
    else {
      lasting.isBroken = session.hasFailed;
      lasting.isEmpty = false;
    }
    return true;
  }

  private requireId(javaClass: JavaClass): void {
    if (this.table.isRegistered(javaClass)) return;
    const { name, line } = describeMissingId(javaClass, this.table.suggestId(), java);
    throw new KryoError(
      "unregistered-class",
      `${name} is not registered. Add ${line} with the id that Java has for it. kryo.findUnregistered(value) lists all such classes.`,
    );
  }
}
