import type { Input, Output } from "../io/index.js";
import type { Unrolled } from "../io/unrolled.js";

/** Returns PENDING if the value is too deep to be finished now. */
export type Write = (output: Output, value: never) => unknown;

/** `id` is the instance's reference number, or UNTRACKED. Returns the value or PENDING. */
export type Read = (input: Input, id: number) => unknown;

/** The bytes of an instance after its markers: what Java's serializer writes. `S` is a slot. */
export interface Body<S = unknown> {
  readonly write: Write;
  /** Unless it is a leaf, it announces the instance under its id, before any child that may point back to it. */
  readonly read: Read;
  /** The same as generated code, where that can be had. */
  generateWrite?(): Write | undefined;
  generateRead?(): Read | undefined;
  /** The usual case of a scalar, which generated code takes in. */
  readonly unrolled?: Unrolled | undefined;
  /** Generates now what it would otherwise generate when the data calls for it. */
  prepare?(): void;
  /** What writing a value goes on to write. */
  children?(value: never): Iterable<readonly [slot: S, child: unknown]>;
}

/** What is known of a body before its fields or elements are resolved, and the way to resolve them. */
export interface BodySource {
  /** Whether it encodes null itself. */
  readonly acceptsNull: boolean;
  /** Whether it may take no bytes. */
  readonly mayBeEmpty: boolean;
  /** Set if it holds no other instance, so that it is never pending. A `scalar` also refuses wrong values itself. */
  readonly leaf?: "scalar" | "array";
  create(): Body;
}

/** How the instances of one class are written. Its body is resolved at the first one, so classes can hold each other. */
export class Plan {
  readonly acceptsNull: boolean;
  readonly mayBeEmpty: boolean;
  readonly leaf: BodySource["leaf"];
  /** Generated code or the walker, chosen at the first call. */
  write: (output: Output, value: unknown) => unknown;
  read: Read;
  private readonly source: BodySource;
  private resolved: Body | undefined = undefined;

  constructor(source: BodySource) {
    this.acceptsNull = source.acceptsNull;
    this.mayBeEmpty = source.mayBeEmpty;
    this.leaf = source.leaf;
    this.source = source;
    this.write = (output, value) => this.chooseWrite()(output, value);
    this.read = (input, id) => this.chooseRead()(input, id);
  }

  get body(): Body {
    this.resolved ??= this.source.create();
    return this.resolved;
  }

  chooseWrite(): Plan["write"] {
    this.write = (this.body.generateWrite?.() ?? this.body.write) as Plan["write"];
    return this.write;
  }

  chooseRead(): Read {
    this.read = this.body.generateRead?.() ?? this.body.read;
    return this.read;
  }
}
