import { KryoError } from "../errors.js";
import { ClassTable } from "../graph/class-table.js";
import type { EngineSetup } from "../graph/engine.js";
import { describeMissingId } from "../graph/missing-id.js";
import type { ReadObserver } from "../graph/observer.js";
import type { Settings } from "../graph/settings.js";
import type { StreamMode } from "../io/index.js";
import type { JavaClass } from "../schema/java-class.js";
import { registry } from "../schema/registry.js";
import type { KryoCalls } from "../schema/serializer.js";
import { codecFor } from "../serializers/choose.js";
import { java } from "../serializers/java.js";
import { Session } from "./session.js";

/** The graphs under way on one Kryo. A serializer or getter may start another, so each level has its own session. */
export class Sessions {
  readonly settings: Settings;
  readonly table: ClassTable;
  /** The innermost graph under way. */
  current: Session | undefined = undefined;
  private readonly kryo: KryoCalls;
  private readonly mode: StreamMode;
  private observer: ReadObserver | undefined = undefined;
  private byLevel: Session[] = [];
  private level = 0;
  private revision = -1;

  constructor(kryo: KryoCalls, settings: Settings, mode: StreamMode) {
    this.kryo = kryo;
    this.settings = settings;
    this.mode = mode;
    this.table = new ClassTable(settings);
  }

  /** Starts a graph. The caller passes what was `current` before to {@link end}. */
  begin(session: Session = this.idle()): Session {
    this.level++;
    this.current = session;
    return session;
  }

  end(session: Session, outer: Session | undefined): void {
    this.level--;
    this.current = outer;
    session.reset();
    if (session.engine.bloated) this.byLevel = [];
  }

  observe(observer: ReadObserver | undefined): void {
    this.observer = observer;
    this.byLevel = [];
  }

  newSession(changes: Partial<EngineSetup> = {}): Session {
    const { settings, table, kryo, observer } = this;
    const onClass = settings.registrationRequired
      ? (javaClass: JavaClass): void => this.requireId(javaClass)
      : undefined;
    return new Session({ settings, table, kryo, codecFor, onClass, surveying: false, observer, ...changes }, this.mode);
  }

  private idle(): Session {
    const revision = registry.revision + this.table.revision;
    if (revision !== this.revision) {
      this.revision = revision;
      this.byLevel = [];
    }
    this.byLevel[this.level] ??= this.newSession();
    return this.byLevel[this.level] as Session;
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
