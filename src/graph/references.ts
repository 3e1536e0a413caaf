import { KryoError } from "../errors.js";
import type { Input, Output } from "../io/index.js";
import type { Type } from "../schema/type.js";
import type { ReadObserver } from "./observer.js";
import { canShare, hasArguments, type RetypedReference } from "./retyped.js";
import { keepSkippedField } from "./skipped.js";

const FIRST_TIME = 1;
const FIRST_ID = 2;

/** The id of an instance that has no reference number. */
export const UNTRACKED = -1;
/** Instead of an id: the marker stood for null or an earlier instance, which is now in `seen`. */
export const SEEN = -2;

/** V8 hashes longer strings by their length alone, which would make a Map of them a list. */
const LONGEST_HASHED_STRING = 16383;

const UNFINISHED = Symbol("unfinished");

/** Numbers the instances of one graph, so that each is written once. */
export class References {
  /** What the last marker stood for, when `open` gave {@link SEEN}. */
  seen: unknown = null;
  /** Numbers from here on may have been shifted by data that was skipped unread. */
  trusted = Number.POSITIVE_INFINITY;
  /** To be checked when the graph is whole. */
  retyped: Map<string, RetypedReference> | undefined = undefined;
  private ids = new Map<unknown, number>();
  private longStrings: Map<number, Map<string, number>> | undefined = undefined;
  private idsByType: Map<Type, Map<unknown, number>> | undefined = undefined;
  private values: unknown[] = [];
  private types: Type[] = [];
  private readonly observer: ReadObserver | undefined;

  constructor(observer: ReadObserver | undefined) {
    this.observer = observer;
  }

  /** How many instances have been read. */
  get count(): number {
    return this.values.length;
  }

  reset(): void {
    if (this.types.length > 0) {
      if (this.ids.size > 0) this.ids = new Map();
      this.longStrings = undefined;
      this.idsByType = undefined;
      this.values = [];
      this.types = [];
      this.seen = null;
      this.retyped = undefined;
    }
    this.trusted = Number.POSITIVE_INFINITY;
  }

  /** Writes an instance's marker, and tells whether its body has to follow. */
  mark(output: Output, identity: unknown, type: Type): boolean {
    const ids =
      typeof identity === "string" && identity.length > LONGEST_HASHED_STRING ? this.bucket(identity) : this.ids;
    const id = ids.get(identity as string);
    if (id === undefined) return this.markNew(output, identity, type, ids);
    return this.types[id] === type ? markEarlier(output, id) : this.markRetyped(output, identity, type, id);
  }

  /** Reads the marker of an instance of `type`. Gives the id of a new one, whose body follows, or {@link SEEN}. */
  open(input: Input, type: Type, nullable: boolean): number {
    const marker = input.readVarInt(true);
    if (marker === FIRST_TIME) {
      this.types.push(type);
      return this.values.push(UNFINISHED) - 1;
    }
    this.seen = marker === 0 && nullable ? null : this.earlier(marker - FIRST_ID, type, input);
    return SEEN;
  }

  /** Makes an instance available under its id, and returns it. */
  announce<T>(id: number, value: T): T {
    if (id >= 0) this.values[id] = value;
    return value;
  }

  private markNew(output: Output, identity: unknown, type: Type, ids: Map<unknown, number>): true {
    ids.set(identity, this.types.push(type) - 1);
    output.writeByte(FIRST_TIME);
    return true;
  }

  /** One value here may have to be several instances in Java, as an array that is both a List and a String[]. */
  private markRetyped(output: Output, identity: unknown, type: Type, firstId: number): boolean {
    this.idsByType ??= new Map();
    const ids = this.idsByType.get(type) ?? new Map<unknown, number>();
    this.idsByType.set(type, ids);
    const id = ids.get(identity) ?? (canShare(identity, this.types[firstId] as Type, type) ? firstId : undefined);
    if (id === undefined) return this.markNew(output, identity, type, ids);
    ids.set(identity, id);
    return markEarlier(output, id);
  }

  private earlier(id: number, expected: Type, input: Input): unknown {
    const type = this.types[id];
    const value = this.values[id];
    if (id >= this.trusted || type === undefined || value === UNFINISHED) throw this.unresolved(id);
    if (type !== expected) this.checkType(id, type, expected, input);
    this.observer?.backReference(type.javaClass, id);
    return value;
  }

  private checkType(id: number, actual: Type, expected: Type, input: Input): void {
    if (!actual.javaClass.isAssignableTo(expected.javaClass)) {
      throw new KryoError(
        "wrong-type",
        `Reference ${id} points to ${actual.javaClass.name}, where ${expected.javaClass.name} belongs.`,
      );
    }
    if (actual.key === expected.key || !hasArguments(expected)) return;
    this.retyped ??= new Map();
    this.retyped.set(`${id} ${expected.key}`, { value: this.values[id], type: expected, offset: input.offset() });
  }

  private unresolved(id: number): KryoError {
    if (id >= this.trusted) return keepSkippedField(`Reference ${id} may have been shifted by`);
    if (this.values[id] === UNFINISHED) {
      return new KryoError(
        "unknown-reference",
        `Reference ${id} points to an instance of ${this.types[id]?.javaClass.name} that is still being read. ` +
          "Its serializer has to call kryo.reference(object) before it reads the object's children.",
      );
    }
    const marker = id === -FIRST_ID ? "A null stands" : `Reference ${id} stands`;
    return new KryoError(
      "unknown-reference",
      `${marker} where a new instance or one of the ${this.count} so far belongs.`,
    );
  }

  private bucket(text: string): Map<string, number> {
    let hash = 0;
    for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
    this.longStrings ??= new Map();
    const bucket = this.longStrings.get(hash) ?? new Map<string, number>();
    this.longStrings.set(hash, bucket);
    return bucket;
  }
}

function markEarlier(output: Output, id: number): false {
  output.writeVarInt(id + FIRST_ID, true);
  return false;
}
