import { KryoError } from "../errors.js";
import type { Input, Output } from "../io/index.js";
import { cycleThroughCreate } from "../schema/instantiate.js";
import type { Type } from "../schema/type.js";
import type { ReadObserver } from "./observer.js";
import { canShare, hasArguments, type RetypedReference } from "./retyped.js";
import { keepSkippedField } from "./skipped.js";
import { StringIds } from "./string-ids.js";

const FIRST_TIME = 1;
const FIRST_ID = 2;

/** The id of an instance that has no reference number. */
export const UNTRACKED = -1;
/** Instead of an id: the marker stood for null or an earlier instance, which is now in `seen`. */
export const SEEN = -2;

/** Longer strings go into the Map, since the engine hashes them faster and only once. */
const LONGEST_SHORT_STRING = 48;
/** But V8 hashes still longer ones by their length alone, which would make a Map of them a list. */
const LONGEST_HASHED_STRING = 16383;

/** The room for this many instances is kept for the next graph. */
const KEPT_COUNT = 2 ** 16;

const UNFINISHED = Symbol("unfinished");

/** Numbers the instances of one graph, so that each is written once. */
export class References {
  /** How many instances have been written or read. */
  count = 0;
  /** What the last marker stood for, when `open` gave {@link SEEN}. */
  seen: unknown = null;
  /** Numbers from here on may have been shifted by data that was skipped unread. */
  trusted = Number.POSITIVE_INFINITY;
  /** To be checked when the graph is whole. */
  retyped: Map<string, RetypedReference> | undefined = undefined;
  private ids = new Map<unknown, number>();
  private readonly stringIds = new StringIds();
  private idsByType: Map<Type, Map<unknown, number>> | undefined = undefined;
  private values: unknown[] = [];
  private types: Type[] = [];
  private readonly observer: ReadObserver | undefined;

  constructor(observer: ReadObserver | undefined) {
    this.observer = observer;
  }

  reset(): void {
    this.trusted = Number.POSITIVE_INFINITY;
    if (this.count > 0) this.clear();
  }

  /** A way back to the instances that have been read so far. */
  markRead(): () => void {
    const { count, trusted } = this;
    return () => {
      this.values.fill(undefined, count, this.count);
      this.count = count;
      this.trusted = trusted;
      this.retyped = undefined;
    };
  }

  /** Writes an instance's marker, and tells whether its body has to follow. */
  mark(output: Output, identity: unknown, type: Type): boolean {
    const isOwn =
      typeof identity === "string" &&
      (identity.length <= LONGEST_SHORT_STRING || identity.length > LONGEST_HASHED_STRING);
    const id = isOwn ? this.stringIds.add(identity, this.count) : numberIn(this.ids, identity, this.count);
    if (id === this.count) return this.markNew(output, type);
    return this.types[id] === type ? markEarlier(output, id) : this.markRetyped(output, identity, type, id);
  }

  /** Reads the marker of an instance of `type`. Gives the id of a new one, whose body follows, or {@link SEEN}. */
  open(input: Input, type: Type, nullable: boolean): number {
    const marker = input.readVarInt(true);
    if (marker === FIRST_TIME) {
      const id = this.count++;
      this.types[id] = type;
      this.values[id] = UNFINISHED;
      return id;
    }
    this.seen = marker === 0 && nullable ? null : this.earlier(marker - FIRST_ID, type, input);
    return SEEN;
  }

  /** Refuses references to an instance that is being written, which its reader will only have at the end. */
  withhold(instance: unknown): number {
    const id = this.ids.get(instance) ?? UNTRACKED;
    if (id >= 0) {
      // No type is equal to a missing one, so `mark` takes its rare path.
      this.values[id] = this.types[id];
      this.types[id] = undefined as never;
    }
    return id;
  }

  /** Ends {@link withhold}. */
  release(id: number): void {
    if (id >= 0) this.types[id] = this.values[id] as Type;
  }

  /** Makes an instance available under its id, and returns it. */
  announce<T>(id: number, value: T): T {
    if (id >= 0) this.values[id] = value;
    return value;
  }

  private clear(): void {
    if (this.ids.size > 0) this.ids = new Map();
    this.stringIds.clear(KEPT_COUNT);
    if (this.count <= KEPT_COUNT) this.values.fill(undefined, 0, this.count);
    else {
      this.values = [];
      this.types = [];
    }
    this.count = 0;
    this.idsByType = undefined;
    this.seen = null;
    this.retyped = undefined;
  }

  private markNew(output: Output, type: Type): true {
    this.types[this.count++] = type;
    output.writeByte(FIRST_TIME);
    return true;
  }

  /** One value here may have to be several instances in Java, as an array that is both a List and a String[]. */
  private markRetyped(output: Output, identity: unknown, type: Type, firstId: number): boolean {
    if (this.types[firstId] === undefined) throw cycleThroughCreate(type.javaClass);
    this.idsByType ??= new Map();
    const ids = this.idsByType.get(type) ?? new Map<unknown, number>();
    this.idsByType.set(type, ids);
    const first = this.types[firstId] as Type;
    // One plain object may fit several types, each of which is a class of its own.
    const isOtherShape = first.javaClass !== type.javaClass && type.javaClass.definition.valueClass === Object;
    const id = ids.get(identity) ?? (!isOtherShape && canShare(identity, first, type) ? firstId : this.count);
    ids.set(identity, id);
    return id === this.count ? this.markNew(output, type) : markEarlier(output, id);
  }

  private earlier(id: number, expected: Type, input: Input): unknown {
    if (id < 0 || id >= this.count || id >= this.trusted || this.values[id] === UNFINISHED) throw this.unresolved(id);
    const type = this.types[id] as Type;
    const value = this.values[id];
    if (type !== expected) this.checkType(id, type, expected, input);
    this.observer?.backReference(type.javaClass, id);
    return value;
  }

  private checkType(id: number, actual: Type, expected: Type, input: Input): void {
    // A constant that was read as its enum may be named again by the class of its body.
    const { javaClass } = expected;
    if (
      actual.javaClass.kind === "enum" &&
      javaClass.definition.registeredAs === actual.javaClass &&
      javaClass.holds(this.values[id])
    )
      return;
    if (!actual.javaClass.isAssignableTo(expected.javaClass)) {
      throw new KryoError(
        "wrong-type",
        `Reference ${id} points to ${actual.javaClass.name}, where ${expected.javaClass.name} belongs.`,
      );
    }
    if (actual.key === expected.key || !(hasArguments(expected) || hasArguments(actual))) return;
    this.retyped ??= new Map();
    this.retyped.set(`${id} ${expected.key}`, {
      value: this.values[id],
      type: expected,
      offset: input.offset(),
    });
  }

  private unresolved(id: number): KryoError {
    if (id >= this.trusted) return keepSkippedField(`Reference ${id} may have been shifted by`);
    if (this.values[id] === UNFINISHED) {
      return new KryoError(
        "unknown-reference",
        `Reference ${id} points to an instance of ${this.types[id]?.javaClass.name} that is still being read. ` +
          "Its serializer has to call kryo.reference(object) before it reads the object's children, and it cannot have `create`.",
      );
    }
    const marker = id === -FIRST_ID ? "A null stands" : `Reference ${id} stands`;
    return new KryoError(
      "unknown-reference",
      `${marker} where a new instance or one of the ${this.count} so far belongs.`,
    );
  }
}

/** The number of `identity`, which is `next` if it had none. */
function numberIn(ids: Map<unknown, number>, identity: unknown, next: number): number {
  const id = ids.get(identity);
  if (id !== undefined) return id;
  ids.set(identity, next);
  return next;
}

function markEarlier(output: Output, id: number): false {
  output.writeVarInt(id + FIRST_ID, true);
  return false;
}
