// A stream as it is written: one node for each handle. Values keep the nodes that they were read from, which hold what
// a plain value cannot, such as which equal strings were one instance and how large a hash table was.

import type { Type } from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { type ClassDescriptor, zeroValue } from "./descriptor.js";

export const MAGIC = 0xaced0005 | 0;
export const FIRST_HANDLE = 0x7e0000;

/** The byte that says what follows. */
export const Tag = {
  null: 0x70,
  reference: 0x71,
  descriptor: 0x72,
  object: 0x73,
  string: 0x74,
  array: 0x75,
  class: 0x76,
  block: 0x77,
  end: 0x78,
  reset: 0x79,
  longBlock: 0x7a,
  longString: 0x7c,
  proxy: 0x7d,
  enum: 0x7e,
} as const;

/** Anything that has a handle, but for descriptors. */
export abstract class StreamNode {
  /** Where it starts in the input. */
  offset: number | undefined = undefined;
  /** Its value, once it has been decoded. */
  value: unknown = undefined;
  /** The class that it was decoded as, with its generic arguments. */
  type: Type | undefined = undefined;
}

export class StringNode extends StreamNode {
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }
}

/** A node that starts with the descriptor of a class. */
export abstract class DescribedNode extends StreamNode {
  readonly descriptor: ClassDescriptor;

  constructor(descriptor: ClassDescriptor) {
    super();
    this.descriptor = descriptor;
  }
}

/** A `Class` as a value. */
export class ClassNode extends DescribedNode {}

export class EnumNode extends DescribedNode {
  constant: StringNode = new StringNode("");
}

export class ArrayNode extends DescribedNode {
  /** Items, or the values of primitives: in a typed array, where there is one for them. */
  elements: ArrayLike<Item>;

  constructor(descriptor: ClassDescriptor, elements: ArrayLike<Item> = []) {
    super(descriptor);
    this.elements = elements;
  }
}

/** A value that becomes a node only when its turn comes to be written, so that cycles and depth need no care. */
export class Deferred {
  readonly resolve: () => StreamNode | null;

  constructor(resolve: () => StreamNode | null) {
    this.resolve = resolve;
  }
}

export type Primitive = boolean | number | bigint | string;
/** What stands where an object belongs. */
export type Reference = StreamNode | Deferred | null;
/** A field, an element, or a piece of a class's extra data, where bytes are a block of primitives. */
export type Item = Reference | Primitive | Uint8Array;

export class ObjectNode extends DescribedNode {
  /** In the order of the descriptor's `fields`. */
  fields: Item[] = [];
  /** What `writeObject` or `writeExternal` added, for each class of the lineage that has one. */
  extras: Item[][] = [];
  /** What its container remembers besides its members. */
  header: unknown = undefined;
  /** For a view whose value is not that of what it wraps: its members as they were read. */
  snapshot: readonly unknown[] | undefined = undefined;
  /** The descriptors of its stream by name, which also serve new instances that join it. */
  neighbours: ReadonlyMap<string, ClassDescriptor> | undefined = undefined;

  /** A node to write, with the fields of `previous` or else zeros. */
  static blank(descriptor: ClassDescriptor, previous?: ObjectNode): ObjectNode {
    const node = new ObjectNode(descriptor);
    const earlier = previous?.descriptor.fields;
    node.fields = descriptor.fields.map((field, index) => {
      const position = earlier === descriptor.fields ? index : (earlier?.indexOf(field) ?? -1);
      return position < 0 ? zeroValue(field) : (previous?.fields[position] as Item);
    });
    return node;
  }

  /** The extra data of the first class. In the JDK's classes, no other has any. */
  get extra(): Item[] {
    return this.extras[0] ?? [];
  }

  /** A field of a JDK class, whose descriptor has been checked. */
  get<T extends Item = StreamNode | null>(name: string): T {
    return this.fields[this.descriptor.fields.findIndex((field) => field.name === name)] as T;
  }

  /** Sets fields of a JDK class, and its extra data. */
  set(fields: Record<string, Item>, extra?: Item[]): this {
    for (const [name, item] of Object.entries(fields))
      this.fields[this.descriptor.fields.findIndex((field) => field.name === name)] = item;
    if (extra) this.extras = [extra];
    return this;
  }
}

export function classNameOf(node: StreamNode): string {
  if (node instanceof ClassNode) return "java.lang.Class";
  return node instanceof DescribedNode ? node.descriptor.name : "java.lang.String";
}

export function malformed(reason: string): KryoError {
  return new KryoError("malformed", reason);
}

/** The error for an instance of a JDK class whose data Java would not have written. */
export function damaged(node: StreamNode): KryoError {
  return malformed(`The data of this ${quote(classNameOf(node))} is not as Java writes it.`);
}
