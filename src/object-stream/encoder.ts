// Values to nodes. Each place is compared with the node that it was read from, so what is unchanged keeps its bytes.

import {
  ANY,
  ArrayClass,
  Box,
  checkReadable,
  classFor,
  DeclaredClass,
  DOUBLE,
  enumOf,
  type Field,
  FLOAT,
  fieldsOf,
  fieldType,
  getField,
  hookOf,
  instanceType,
  type JavaClass,
  JSON_LONG,
  type KryoCalls,
  mismatch,
  rawType,
  recallHeader,
  recallMember,
  STRING,
  type Type,
  unbox,
} from "../class-model.js";
import { KryoError } from "../errors.js";
import { classTableOf, hasArguments, settingsOf } from "../internal.js";
import { ClassLiteral, JavaValue } from "../values/index.js";
import { Conversions } from "./conversions.js";
import {
  arrayDescriptor,
  classDescriptor,
  type Descriptors,
  enumDescriptor,
  fieldDescriptor,
  literalDescriptor,
  matchFields,
  withFields,
} from "./describe.js";
import { type ClassDescriptor, isPrimitive, zeroValue } from "./descriptor.js";
import { type Encoding, encodeContainer, stillHolds } from "./encode-containers.js";
import { JDK_DESCRIPTORS } from "./jdk-descriptors.js";
import { leafNode } from "./leaves.js";
import { type Container, membersOf, sizeOf } from "./members.js";
import {
  ArrayNode,
  ClassNode,
  Deferred,
  EnumNode,
  type Item,
  ObjectNode,
  type Reference,
  StreamNode,
  StringNode,
} from "./nodes.js";
import { containerForm, isContainer, origins, sharesEmptyInstance, unsupportedClass } from "./shapes.js";
import { THROWABLE } from "./throwable.js";
import { isViewHeader } from "./views.js";

/** V8 hashes longer strings by their length alone. */
const LONGEST_SHARED_STRING = 16383;

/** Makes the nodes of one stream. */
export class Encoder implements Encoding {
  readonly hashOrder: boolean;
  readonly conversions = new Conversions("write");
  private readonly kryo: KryoCalls;
  /** The node of each instance so far: by what Java would tell it apart with, then by its value. */
  private readonly instances = new Map<unknown, Map<unknown, StreamNode>>();
  private readonly byOrigin = new Map<StreamNode, StreamNode>();
  private readonly descriptors = new Map<string, ClassDescriptor>();
  private readonly preparations = new Map<string, (((object: object) => void) | undefined)[]>();
  private readonly streamsSeen = new Set<Descriptors>();

  constructor(kryo: KryoCalls) {
    this.kryo = kryo;
    this.hashOrder = settingsOf(kryo).hashOrder;
  }

  /** The node of a whole graph. `type` has the class that Kryo named, unless that is only a bound. */
  root(value: unknown, type: Type): Deferred {
    const { javaClass } = type;
    const isExact = !javaClass.abstract && javaClass.holds(value);
    return this.member(isExact ? new Box(javaClass.runtimeClass(value), value) : value, type, undefined);
  }

  /** The node to write for a reference. One that was only passed on may lead to a value that has changed since. */
  resolve(reference: Reference): StreamNode | null {
    if (reference instanceof Deferred) return reference.resolve();
    if (typeof reference?.value !== "object") return reference;
    return this.nodeOf(reference.value, ANY, reference);
  }

  member(value: unknown, declared: Type, previous: Item | undefined): Deferred {
    return new Deferred(() => this.nodeOf(this.conversions.apply(declared, value), declared, previous));
  }

  private readonly text = (text: string | null): Reference => this.member(text, rawType(STRING), undefined);

  nodeOf(stored: unknown, declared: Type, item: Item | undefined): StreamNode | null {
    if (stored === null && declared.parts.nonNull) throw mismatch(declared.javaClass, null);
    if (stored === null) return null;
    const value = unbox(stored);
    const previous = item instanceof StreamNode && item.type ? item : undefined;
    const previousClass = previous?.type?.javaClass;
    if (typeof value !== "object") {
      const javaClass = classFor(declared, stored);
      if (javaClass === JSON_LONG) return this.nodeOf(BigInt(value as number), ANY, item);
      const isSame = previousClass === javaClass && Object.is(previous?.value, value);
      return isSame ? (previous as StreamNode) : this.scalar(value, javaClass);
    }
    const stays =
      previous?.value === stored &&
      previousClass?.isAssignableTo(declared.javaClass) &&
      stillHolds(previous as StreamNode, value);
    const javaClass = stays ? (previousClass as JavaClass) : classFor(declared, stored);
    // A conversion makes a new value each time, which still stands for the one that was read here.
    const standsFor = declared.parts.conversion !== undefined && javaClass.kind !== "object";
    const origin =
      previousClass === javaClass && (previous?.value === value || standsFor)
        ? previous
        : origins.get(value as object)?.find((node) => node.type?.javaClass === javaClass);
    if (value instanceof JavaValue && origin && (origin.value === value || value.equals(origin.value))) return origin;
    const type = instanceType(declared, javaClass);
    const header = origin instanceof ObjectNode ? origin.header : recallHeader(value as object);
    return this.instance(value as object, hasArguments(type) ? type : (origin?.type ?? type), origin, header);
  }

  /** A new node for a value that is no object. Equal ones are one instance where they usually are in Java. */
  private scalar(value: unknown, javaClass: JavaClass): StreamNode {
    const enumClass = enumOf(javaClass);
    const create = (): StreamNode => {
      if (javaClass === STRING) return new StringNode(value as string);
      if (enumClass === undefined) return leafNode(javaClass.name, value, this.text) ?? refuse(javaClass);
      const constant = new StringNode(enumClass.constantOf(value)?.name as string);
      return Object.assign(new EnumNode(enumDescriptor(enumClass.name)), { constant });
    };
    const number = typeof value === "string" ? value.charCodeAt(0) : Number(value);
    const isCached =
      javaClass.kind === "primitive" && javaClass !== FLOAT && javaClass !== DOUBLE && number >= -128 && number < 128;
    const isShared = javaClass === STRING ? (value as string).length <= LONGEST_SHARED_STRING : enumClass || isCached;
    return isShared ? this.once(javaClass, value, create) : create();
  }

  private once(group: unknown, value: unknown, create: () => StreamNode): StreamNode {
    const nodes = this.instances.get(group) ?? new Map<unknown, StreamNode>();
    this.instances.set(group, nodes);
    const node = nodes.get(value) ?? create();
    nodes.set(value, node);
    return node;
  }

  instance(value: object, type: Type, origin: StreamNode | undefined, header: unknown): StreamNode {
    const { javaClass } = type;
    const create = (): StreamNode => this.newInstance(value, type, origin, header);
    if (isContainer(javaClass) && sharesEmptyInstance(javaClass) && sizeOf(value as Container) === 0)
      return origin ?? this.once(javaClass, null, create);
    // Two views of one class may lie around each other, and differ only in what they remember.
    if (origin?.value !== value) return this.once(isViewHeader(header) ? header : javaClass, value, create);
    const node = this.byOrigin.get(origin) ?? create();
    this.byOrigin.set(origin, node);
    return node;
  }

  private newInstance(value: object, type: Type, earlier: StreamNode | undefined, header: unknown): StreamNode {
    const { javaClass } = type;
    if (javaClass instanceof ArrayClass) return this.array(value as unknown[], type, earlier as ArrayNode | undefined);
    if (value instanceof ClassLiteral) return this.literal(value.text);
    const origin = earlier as ObjectNode | undefined;
    if (origin?.neighbours && this.streamsSeen.size < this.streamsSeen.add(origin.neighbours).size)
      for (const [name, descriptor] of origin.neighbours) this.descriptors.set(name, descriptor);
    if (javaClass.kind === "object") return this.object(value, type, origin, undefined);
    const form = isContainer(javaClass) ? containerForm(javaClass) : undefined;
    if (form) {
      const node = this.object(value, type, origin, javaClass.name.startsWith("java.") ? form.descriptor : undefined);
      encodeContainer(this, node, form, { container: value as Container, type, origin, header });
      return node;
    }
    const leaf = leafNode(javaClass.name, value, this.text);
    if (leaf) return leaf;
    const standIn = JDK_DESCRIPTORS.has(javaClass.name) ? javaClass.definition.standIn?.() : undefined;
    if (standIn === undefined) return refuse(javaClass);
    return this.object(standIn.from(value as never), rawType(standIn.javaClass).of(...type.args), origin, undefined);
  }

  literal(name: string): ClassNode {
    return new ClassNode(literalDescriptor(name, classTableOf(this.kryo).withName(name), this.descriptors));
  }

  private array(array: unknown[], type: Type, origin: ArrayNode | undefined): ArrayNode {
    const { name, primitive, component } = type.javaClass as ArrayClass;
    const descriptor = origin?.descriptor ?? this.descriptors.get(name) ?? arrayDescriptor(name);
    this.descriptors.set(name, descriptor);
    if (array instanceof Int8Array) return new ArrayNode(descriptor, new Uint8Array(array));
    if (!primitive) {
      const element = type.parts.component ?? ANY;
      const members = Array.from(membersOf(array, type).keys, (value, index) =>
        this.member(value, element, origin?.elements[index]),
      );
      return new ArrayNode(descriptor, members);
    }
    if (Array.isArray(array)) for (const value of array) if (!component.holds(value)) throw mismatch(component, value);
    return new ArrayNode(descriptor, array as Item[]);
  }

  /** A node with the declared fields of an object, and those of its origin that are not declared. */
  private object(
    object: object,
    type: Type,
    origin: ObjectNode | undefined,
    usual: ClassDescriptor | undefined,
  ): ObjectNode {
    const { javaClass } = type;
    let descriptor = origin?.descriptor ?? usual ?? classDescriptor(javaClass, this.descriptors);
    if (!this.descriptors.has(descriptor.name)) this.descriptors.set(descriptor.name, descriptor);
    if (!(javaClass instanceof DeclaredClass) || !javaClass.holds(object)) return ObjectNode.blank(descriptor, origin);
    if (javaClass.kind === "object") this.prepare(object, type, javaClass);
    const stored = (field: Field): unknown => this.conversions.apply(fieldType(type, field), getField(object, field));
    const gained = matchFields(descriptor, javaClass).absent.filter(
      (field) => !Object.is(stored(field), zeroValue(fieldDescriptor(field))),
    );
    if (gained.length > 0) descriptor = withFields(descriptor, gained);
    const node = ObjectNode.blank(descriptor, origin);
    for (const [index, field] of matchFields(descriptor, javaClass).fields.entries()) {
      if (field === undefined) continue;
      const described = descriptor.fields[index];
      const declared = fieldType(type, field);
      const previous = node.fields[index];
      const value = getField(object, field);
      if (isPrimitive(described)) node.fields[index] = this.primitive(value, declared, field);
      else if (described.owner === THROWABLE && described.name === "cause" && (value ?? null) === null)
        // Only an exception that is its own cause can still be given one.
        node.fields[index] = origin && previous === null ? null : node;
      else node.fields[index] = this.member(recallMember(object, field.property, value, declared), declared, previous);
    }
    return node;
  }

  /** Runs a class's hooks, and refuses an instance that would not come back as it is. */
  private prepare(object: object, type: Type, javaClass: DeclaredClass): void {
    const steps = this.preparations.get(type.key) ?? [
      hookOf(javaClass, "beforeWrite"),
      checkReadable(type, fieldsOf(javaClass)),
    ];
    this.preparations.set(type.key, steps);
    for (const step of steps) step?.(object);
  }

  private primitive(value: unknown, declared: Type, field: Field): Item {
    const stored = unbox(this.conversions.apply(declared, value));
    if (declared.javaClass.holds(stored)) return stored as Item;
    const { code, reason } = mismatch(declared.javaClass, stored);
    throw new KryoError(code, `In the field ${field.property}: ${reason}`);
  }
}

function refuse({ name }: JavaClass): never {
  throw unsupportedClass(name);
}
