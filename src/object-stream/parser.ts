// Bytes to nodes, by the grammar of the Java Object Serialization Specification. It needs to know no class.

import type { KryoCalls } from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { keepSkippedField } from "../internal.js";
import type { Input } from "../io/index.js";
import { readInt, readLong, readPrimitive, readShort, readShortText, readText, WIDTHS } from "./binary.js";
import {
  ClassDescriptor,
  EXTERNALIZABLE,
  type FieldDescriptor,
  FRAMED,
  IS_ENUM,
  isPrimitive,
  SERIALIZABLE,
} from "./descriptor.js";
import {
  ArrayNode,
  ClassNode,
  EnumNode,
  FIRST_HANDLE,
  type Item,
  MAGIC,
  malformed,
  ObjectNode,
  type Primitive,
  type StreamNode,
  StringNode,
  Tag,
} from "./nodes.js";
import { Descent, type Steps, type Walk } from "./walk.js";

/** Is told of each part of a stream as it is parsed. */
export interface ParseListener {
  enter(label: string | number, offset: number): void;
  /** The open part is this node, new or met before. */
  identify(node: StreamNode, handle: number, isBackReference: boolean): void;
  leave(item: Item, offset: number): void;
}

/** What parsing one value needs. */
export interface ParseContext {
  readonly kryo: KryoCalls;
  readonly input: Input;
  readonly walk: Walk;
  readonly listener: ParseListener | undefined;
  /** Refuses a class whose own code decides what its data is, unless that code is known. */
  checkExtra(descriptor: ClassDescriptor): void;
}

type Handled = StreamNode | ClassDescriptor | undefined;
type PrimitiveArray = { [index: number]: Primitive; length: number };

const TYPED_ARRAYS: Readonly<Record<string, new (length: number) => PrimitiveArray>> = {
  S: Int16Array,
  I: Int32Array,
  J: BigInt64Array,
  F: Float32Array,
  D: Float64Array,
};

/** The reading end of one stream, which may hold several values. */
export class Parser {
  private handles: Handled[] = [];
  private started = false;
  /** Handles from here on may have been shifted by data that Kryo skipped unread. */
  private trusted = Number.POSITIVE_INFINITY;
  private context = undefined as unknown as ParseContext;
  private input = undefined as unknown as Input;

  parse(context: ParseContext): StreamNode | null {
    const { input, walk, listener } = context;
    this.context = context;
    this.input = input;
    listener?.enter("object stream", input.offset());
    if (!this.started && readInt(input) !== MAGIC) {
      throw malformed("It does not start with ac ed 00 05. Check that Java gives this class a JavaSerializer.");
    }
    this.started = true;
    while (input.take(Tag.reset)) this.handles = [];
    const node = walk.finish(this.reference()) as StreamNode | null;
    listener?.leave(node, input.offset());
    return node;
  }

  /** Notes bytes that Kryo skipped. If they hold a class, new or by its handle, they may be a part of this stream. */
  distrustAfter(skipped: Uint8Array): void {
    const holdsClass = (byte: number, at: number): boolean =>
      skipped[at + 1] === 0 &&
      (byte === Tag.descriptor || (byte === Tag.reference && skipped[at + 2] === FIRST_HANDLE >> 16));
    if (skipped.some(holdsClass)) this.trusted = Math.min(this.trusted, this.handles.length);
  }

  /** What stands where an object belongs: a node, null, or the steps to a node. */
  private reference(): StreamNode | null | Descent {
    const { input, context } = this;
    const offset = input.offset();
    const tag = input.readByteUnsigned();
    if (tag === Tag.null) return null;
    if (tag === Tag.reference) {
      const handle = readInt(input) - FIRST_HANDLE;
      const node = this.earlier(handle);
      if (node instanceof ClassDescriptor) throw malformed("A class's descriptor stands where an object belongs.");
      context.listener?.identify(node, handle, true);
      return node;
    }
    // Each new instance gives the limits a chance to look at the heap.
    context.kryo.admit(input, 0);
    if (tag === Tag.string || tag === Tag.longString) return this.announce(this.string(tag), offset);
    if (tag === Tag.object) return new Descent(this.object(this.announce(new ObjectNode(this.descriptor()), offset)));
    if (tag === Tag.array) return this.array(this.announce(new ArrayNode(this.descriptor()), offset));
    if (tag === Tag.class) return this.announce(new ClassNode(this.descriptor()), offset);
    if (tag !== Tag.enum) throw unexpected(tag, "an object");
    const node = this.announce(new EnumNode(this.descriptor()), offset);
    node.constant = this.name();
    if (!(node.descriptor.flags & IS_ENUM)) throw malformed(`${quote(node.descriptor.name)} is not marked as an enum.`);
    return node;
  }

  private announce<N extends StreamNode>(node: N, offset: number): N {
    node.offset = offset;
    const handle = this.handles.push(node) - 1;
    this.context.listener?.identify(node, handle, false);
    return node;
  }

  private earlier(handle: number): NonNullable<Handled> {
    if (handle >= this.trusted) throw keepSkippedField(`Handle ${handle} may have been shifted by`);
    const found = this.handles[handle];
    if (found) return found;
    throw new KryoError("unknown-reference", `Handle ${handle} is none of the ${this.handles.length} so far.`);
  }

  private string(tag: number): StringNode {
    const { input } = this;
    const size = tag === Tag.string ? readShort(input) : Number(readLong(input));
    if (size < 0) throw malformed(`A string has the length ${size}.`);
    input.require(size);
    return new StringNode(readText(input, size));
  }

  /** A field's signature or a constant's name. Later strings may point back to it. */
  private name(): StringNode {
    const tag = this.input.readByteUnsigned();
    const isNew = tag === Tag.string || tag === Tag.longString;
    const node = isNew ? this.string(tag) : tag === Tag.reference && this.earlier(readInt(this.input) - FIRST_HANDLE);
    if (!(node instanceof StringNode)) throw unexpected(tag, "a name");
    if (isNew) this.handles.push(node);
    return node;
  }

  private descriptor(): ClassDescriptor {
    const { input, handles } = this;
    // A class comes before its base classes, but can only be made after them.
    const unfinished: ((parent: ClassDescriptor | null) => ClassDescriptor)[] = [];
    let tag = input.readByteUnsigned();
    for (; tag === Tag.descriptor; tag = input.readByteUnsigned()) {
      this.context.kryo.admit(input, 0);
      const name = readShortText(input);
      const uid = readLong(input);
      const handle = handles.push(undefined) - 1;
      const flags = input.readByteUnsigned();
      const fields: FieldDescriptor[] = [];
      for (let left = readShort(input); left > 0; left--) fields.push(this.field(name));
      if (input.readByteUnsigned() !== Tag.end) throw malformed(`The descriptor of ${quote(name)} does not end here.`);
      unfinished.push((parent) => {
        const descriptor = new ClassDescriptor(name, uid, flags, fields, parent);
        handles[handle] = descriptor;
        return descriptor;
      });
    }
    if (tag === Tag.proxy) {
      throw new KryoError("unsupported", "It holds a dynamic proxy, which only a JVM can make. Store a plain object.");
    }
    const known = tag === Tag.reference ? this.earlier(readInt(input) - FIRST_HANDLE) : null;
    if (known === null ? tag !== Tag.null || unfinished.length === 0 : !(known instanceof ClassDescriptor))
      throw unexpected(tag, "a class");
    return unfinished.reduceRight((parent, finish) => finish(parent), known as ClassDescriptor);
  }

  private field(owner: string): FieldDescriptor {
    const letter = String.fromCharCode(this.input.readByteUnsigned());
    const name = readShortText(this.input);
    if (Object.hasOwn(WIDTHS, letter)) return { name, type: letter, owner };
    const type = letter === "L" || letter === "[" ? this.name().text : "";
    if (type.length < 2 || type[0] !== letter) throw malformed(`The field ${quote(name)} has no valid type.`);
    return { name, type, owner };
  }

  private *object(node: ObjectNode): Steps<ObjectNode, Item> {
    const { input } = this;
    const { descriptor, fields } = node;
    const { name, flags } = descriptor;
    const isExternal = (flags & EXTERNALIZABLE) !== 0;
    if (flags & IS_ENUM || !(flags & (isExternal ? FRAMED : SERIALIZABLE)))
      throw malformed(`${quote(name)} is not marked as serializable.`);
    for (const level of isExternal ? [descriptor] : descriptor.lineage) {
      if (level.hasExtra) this.context.checkExtra(level);
      for (const field of isExternal ? [] : level.ownFields) {
        this.enter(field.name);
        fields.push(this.leave(isPrimitive(field) ? readPrimitive(input, field.type) : yield this.reference()));
      }
      if (!level.hasExtra) continue;
      const extra: Item[] = [];
      node.extras.push(extra);
      for (let index = 0; !input.take(Tag.end); ) {
        const size = input.take(Tag.block)
          ? input.readByteUnsigned()
          : input.take(Tag.longBlock)
            ? readInt(input) >>> 0
            : -1;
        this.context.kryo.admit(input, size < 0 ? 1 : 0);
        this.enter(size < 0 ? index++ : "data");
        extra.push(this.leave(size < 0 ? yield this.reference() : input.readBytes(size)));
      }
    }
    return node;
  }

  private array(node: ArrayNode): ArrayNode | Descent {
    const { input } = this;
    const { name } = node.descriptor;
    const size = readInt(input);
    if (name[0] !== "[" || size < 0) throw malformed(`An array has the class ${quote(name)} and the length ${size}.`);
    const letter = name.slice(1);
    const width = Object.hasOwn(WIDTHS, letter) ? WIDTHS[letter] : undefined;
    if (letter === "B") {
      node.elements = input.readBytes(size);
      return node;
    }
    const Typed = width ? TYPED_ARRAYS[letter] : undefined;
    if (!Typed) this.context.kryo.admit(input, size);
    if (!width) return new Descent(this.elements(node, size));
    input.require(size * width);
    const elements: PrimitiveArray = Typed ? new Typed(size) : [];
    for (let index = 0; index < size; index++) elements[index] = readPrimitive(input, letter);
    node.elements = elements;
    return node;
  }

  private *elements(node: ArrayNode, size: number): Steps<ArrayNode, Item> {
    const elements = node.elements as Item[];
    for (let index = 0; index < size; index++) {
      this.enter(index);
      elements.push(this.leave(yield this.reference()));
    }
    return node;
  }

  private enter(label: string | number): void {
    this.context.walk.at(label);
    this.context.listener?.enter(label, this.input.offset());
  }

  private leave(item: Item): Item {
    this.context.walk.at("");
    this.context.listener?.leave(item, this.input.offset());
    return item;
  }
}

function unexpected(tag: number, wanted: string): KryoError {
  return malformed(`What starts with the byte 0x${tag.toString(16)} stands where ${wanted} belongs.`);
}
