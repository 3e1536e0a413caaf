// Nodes to bytes: the reverse of the parser.
import type { Output } from "../io/index.js";
import {
  LONGEST_SHORT_TEXT,
  textSize,
  writeInt,
  writePrimitive,
  writeShort,
  writeShortText,
  writeText,
} from "./binary.js";
import { type ClassDescriptor, EXTERNALIZABLE, isPrimitive } from "./descriptor.js";
import {
  ArrayNode,
  ClassNode,
  EnumNode,
  FIRST_HANDLE,
  MAGIC,
  type ObjectNode,
  type Primitive,
  type Reference,
  type StreamNode,
  StringNode,
  Tag,
} from "./nodes.js";
import { Descent, type Steps, type Walk } from "./walk.js";

/** What writing one value needs. */
export interface EmitContext {
  readonly output: Output;
  readonly walk: Walk;
  /** The node to write for a reference. The same node always stands for the same instance. */
  resolve(reference: Reference): StreamNode | null;
  /** Counts elements as reading will, so that nothing is written that could not be read back. */
  count(elements: number): void;
}

/** The writing end of one stream, which may hold several values. */
export class Emitter {
  /** By node or descriptor, and by a text for what Java has only once: a signature, a constant or a class. */
  private readonly handles = new Map<StreamNode | ClassDescriptor | string, number>();
  private readonly descriptorKeys = new Map<ClassDescriptor, string>();
  private count = 0;
  private started = false;
  private context = undefined as unknown as EmitContext;
  private output = undefined as unknown as Output;

  emit(root: Reference, context: EmitContext): void {
    this.context = context;
    this.output = context.output;
    if (!this.started) writeInt(this.output, MAGIC);
    this.started = true;
    context.walk.finish(this.reference(root));
  }

  private reference(reference: Reference): Descent | undefined {
    const { output } = this;
    const node = this.context.resolve(reference);
    if (node === null) return void output.writeByte(Tag.null);
    const identity = identityOf(node);
    if (this.pointsBack(identity)) return undefined;
    if (node instanceof StringNode) return void this.string(node.text, node);
    const isEnum = node instanceof EnumNode;
    const isArray = node instanceof ArrayNode;
    output.writeByte(isEnum ? Tag.enum : isArray ? Tag.array : node instanceof ClassNode ? Tag.class : Tag.object);
    this.descriptor((node as ObjectNode).descriptor);
    this.handles.set(identity, this.count++);
    // Java spells a constant's name even if that string has a handle already.
    if (isEnum) this.string(node.constant.text, node.constant);
    if (isEnum || node instanceof ClassNode) return undefined;
    return isArray ? this.array(node) : new Descent(this.object(node as ObjectNode));
  }

  private pointsBack(identity: StreamNode | ClassDescriptor | string): boolean {
    const handle = this.handles.get(identity);
    if (handle === undefined) return false;
    this.output.writeByte(Tag.reference);
    writeInt(this.output, FIRST_HANDLE + handle);
    return true;
  }

  private string(text: string, identity: StreamNode | string): void {
    const { output } = this;
    const size = textSize(text);
    this.handles.set(identity, this.count++);
    output.writeByte(size > LONGEST_SHORT_TEXT ? Tag.longString : Tag.string);
    if (size > LONGEST_SHORT_TEXT) writePrimitive(output, "J", BigInt(size));
    else writeShort(output, size);
    writeText(output, text);
  }

  private descriptor(descriptor: ClassDescriptor): void {
    const { output } = this;
    for (let level: ClassDescriptor | null = descriptor; level !== null; level = level.parent) {
      const key = this.keyOf(level);
      if (this.pointsBack(key)) return;
      this.handles.set(key, this.count++);
      output.writeByte(Tag.descriptor);
      writeShortText(output, level.name);
      writePrimitive(output, "J", level.uid);
      writePrimitive(output, "B", level.flags);
      writeShort(output, level.ownFields.length);
      for (const field of level.ownFields) {
        output.writeByte(field.type.charCodeAt(0));
        writeShortText(output, field.name);
        const signature = `signature ${field.type}`;
        if (!isPrimitive(field) && !this.pointsBack(signature)) this.string(field.type, signature);
      }
      output.writeByte(Tag.end);
    }
    output.writeByte(Tag.null);
  }

  /** Equal for equal descriptors, since values from several streams may meet in one. */
  private keyOf(descriptor: ClassDescriptor): string {
    let key = this.descriptorKeys.get(descriptor);
    if (key === undefined) {
      const { name, uid, flags, ownFields, parent } = descriptor;
      key = JSON.stringify([name, `${uid}`, flags, ownFields]) + (parent ? this.keyOf(parent) : "");
      this.descriptorKeys.set(descriptor, key);
    }
    return key;
  }

  private *object({ descriptor, fields, extras }: ObjectNode): Steps<void> {
    const { output } = this;
    const { walk } = this.context;
    const isExternal = (descriptor.flags & EXTERNALIZABLE) !== 0;
    let [nextField, nextExtra] = [0, 0];
    for (const level of isExternal ? [descriptor] : descriptor.lineage) {
      for (const field of isExternal ? [] : level.ownFields) {
        const item = fields[nextField++];
        walk.at(field.name);
        if (isPrimitive(field)) writePrimitive(output, field.type, item as Primitive);
        else yield this.reference(item as Reference);
      }
      if (!level.hasExtra) continue;
      let index = 0;
      for (const item of extras[nextExtra++] ?? []) {
        if (item instanceof Uint8Array) this.block(item);
        else {
          this.context.count(1);
          walk.at(index++);
          yield this.reference(item as Reference);
        }
      }
      output.writeByte(Tag.end);
    }
  }

  private block(bytes: Uint8Array): void {
    const { output } = this;
    const isLong = bytes.length > 0xff;
    output.writeByte(isLong ? Tag.longBlock : Tag.block);
    writePrimitive(output, isLong ? "I" : "B", bytes.length);
    output.writeBytes(bytes);
  }

  private array({ descriptor, elements }: ArrayNode): Descent | undefined {
    const { output } = this;
    const type = descriptor.name.slice(1);
    if (Array.isArray(elements)) this.context.count(elements.length);
    writeInt(output, elements.length);
    if (!isPrimitive({ type })) return new Descent(this.elements(elements as Reference[]));
    if (type === "B") output.writeBytes(elements as Uint8Array);
    else
      for (let index = 0; index < elements.length; index++) writePrimitive(output, type, elements[index] as Primitive);
    return undefined;
  }

  private *elements(elements: readonly Reference[]): Steps<void> {
    for (const [index, element] of elements.entries()) {
      this.context.walk.at(index);
      yield this.reference(element);
    }
  }
}

function identityOf(node: StreamNode): StreamNode | string {
  if (node instanceof EnumNode) return `enum ${node.descriptor.name} ${node.constant.text}`;
  return node instanceof ClassNode ? `class ${node.descriptor.name}` : node;
}
