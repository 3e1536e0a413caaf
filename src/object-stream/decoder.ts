// Nodes to the values that Kryo's own data would give.

import {
  ANY,
  type ArrayClass,
  AS_NUMBER,
  Box,
  type Builder,
  builderOf,
  ContainerClass,
  DeclaredClass,
  fieldType,
  hookOf,
  instanceType,
  type JavaClass,
  JSON_LONG,
  type KryoCalls,
  mismatch,
  naturalClassOf,
  PRIMITIVES,
  rawType,
  registry,
  rememberClass,
  STRING,
  setField,
  storedMember,
  type Type,
  t,
  unbox,
  ViewClass,
  zeroOf,
} from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { checkRetyped, hasArguments, overLimit, type RetypedReference, settingsOf } from "../internal.js";
import type { Input } from "../io/index.js";
import { ClassLiteral } from "../values/index.js";
import { CONTAINERS } from "./containers.js";
import { Conversions } from "./conversions.js";
import { type Decoding, decodeContainer } from "./decode-containers.js";
import { matchFields } from "./describe.js";
import { type ClassDescriptor, isPrimitive } from "./descriptor.js";
import { isLeaf, leafValue } from "./leaves.js";
import { boxIfNeeded, type Container, fill, rememberAs } from "./members.js";
import { ArrayNode, ClassNode, EnumNode, ObjectNode, type StreamNode, StringNode } from "./nodes.js";
import { isContainer, refuseExtras, settle } from "./shapes.js";
import { StreamClasses } from "./stream-classes.js";
import { THROWABLE } from "./throwable.js";
import { Descent, type Steps, type Walk } from "./walk.js";

/** A string or array of this size may serve any number of values without being counted. */
const SMALL_PART = 256;

/** Makes the values of one stream. */
export class Decoder implements Decoding {
  readonly classes: StreamClasses;
  readonly whenWhole: (() => void)[] = [];
  private readonly kryo: KryoCalls;
  private readonly conversions = new Conversions("read");
  private readonly descriptors = new Map<string, ClassDescriptor>();
  private readonly borrowed = new Set<StreamNode>();
  /** The nodes whose values can only be made once their members have been. */
  private readonly unfinished = new Set<StreamNode>();
  /** The afterRead hooks wait for the end, since their objects may point to unfinished ones. */
  private readonly hooks: (() => void)[] = [];
  private readonly makers = new Map<string, Builder & { afterRead: ((object: object) => void) | undefined }>();
  /** How many elements and characters were taken from parts that had served another value. */
  private copies = 0;
  private retyped = new Map<StreamNode, Map<string, RetypedReference>>();
  private input = undefined as unknown as Input;
  walk = undefined as unknown as Walk;

  constructor(kryo: KryoCalls, standIn?: (className: string) => JavaClass) {
    this.kryo = kryo;
    this.classes = new StreamClasses(kryo, standIn);
  }

  /** The value of a whole graph. `type` has the class that Kryo named, and the arguments that were declared for it. */
  decode(node: StreamNode | null, type: Type, input: Input, walk: Walk): unknown {
    this.input = input;
    this.walk = walk;
    this.retyped = new Map();
    const { javaClass, args } = type;
    // Java may read a container as another class than it wrote, as it does a List.of(…) or a view of a list.
    const family =
      javaClass instanceof ContainerClass && !javaClass.abstract && javaClass.name.startsWith("java.")
        ? FAMILIES[javaClass.kind]
        : undefined;
    const declared =
      javaClass instanceof ViewClass && javaClass.kind === "map" ? t.record(args[1]) : (family?.of(...args) ?? type);
    const value = walk.finish(this.member(node, declared));
    checkRetyped([...this.retyped.values()].flatMap((byType) => [...byType.values()]));
    this.runHooks();
    for (const finish of this.whenWhole.splice(0)) finish();
    return unbox(value);
  }

  member(node: StreamNode | null, declared: Type): unknown {
    if (node === null && declared.parts.nonNull) throw mismatch(declared.javaClass, null);
    if (node === null) return declared.parts.optional ? undefined : null;
    this.walk.offset = node.offset;
    if (node.value !== undefined) {
      // If a container and its view are copied, both places get the one class that lets Java do all that it did.
      const form = node instanceof ObjectNode ? CONTAINERS.get(node.descriptor.name) : undefined;
      if (form) rememberAs(node.value as Container, node.type as Type, (node as ObjectNode).header);
      return this.again(node, declared);
    }
    if (this.unfinished.has(node))
      throw new KryoError("cycle", "A value that is made from its fields contains itself.");
    this.kryo.admit(this.input, 0);
    if (!(node instanceof ArrayNode || (node instanceof ObjectNode && !isLeaf(node)))) {
      const [value, javaClass] = this.leaf(node);
      checkClass(javaClass, declared);
      settle(node, value, rawType(javaClass));
      return this.placed(value, javaClass, declared);
    }
    const javaClass = node instanceof ArrayNode ? this.classes.ofArray(node) : this.classes.ofObject(node);
    checkClass(javaClass, declared);
    return new Descent(this.instance(node, instanceType(declared, javaClass), declared));
  }

  again(node: StreamNode, declared: Type): unknown {
    const { value } = node;
    const readAs = node.type as Type;
    const { javaClass } = readAs;
    checkClass(javaClass, declared);
    const type = instanceType(declared, javaClass);
    if (javaClass.kind === "map" && type.javaClass instanceof ViewClass !== javaClass instanceof ViewClass) {
      throw new KryoError("wrong-type", "A shared map is declared both as a Map and as a plain object. Choose one.");
    }
    if (type.key !== readAs.key && (hasArguments(type) || hasArguments(readAs))) {
      const byType = this.retyped.get(node) ?? new Map<string, RetypedReference>();
      this.retyped.set(node, byType.set(type.key, { value, type, offset: this.input.offset() }));
    }

    return this.placed(value, javaClass, declared);
  }

  private placed(value: unknown, javaClass: JavaClass, declared: Type): unknown {
    if (declared.parts.conversion) return this.conversions.apply(declared, value);
    if (typeof value === "bigint" && instanceType(declared, javaClass).javaClass === JSON_LONG)
      return new Box(JSON_LONG, AS_NUMBER.read(value));
    return typeof value === "object" ? value : boxIfNeeded(value, javaClass, declared);
  }

  private leaf(node: StreamNode): [value: unknown, javaClass: JavaClass] {
    if (node instanceof StringNode) return [node.text, STRING];
    if (node instanceof EnumNode) {
      const enumClass = this.classes.ofEnum(node, node);
      const constant = enumClass.constants.find(({ name }) => name === node.constant.text);
      if (constant) return [constant.value, constant.javaClass];
      throw new KryoError(
        "out-of-range",
        `${enumClass.name} has no constant ${quote(node.constant.text)}. Add it to t.enum.`,
      );
    }
    const { name } = (node as ObjectNode).descriptor;
    const value =
      node instanceof ClassNode
        ? new ClassLiteral(name)
        : leafValue(node as ObjectNode, (part, size) => this.borrow(part, size));
    const javaClass = typeof value === "object" ? naturalClassOf(value)?.runtimeClass(value) : registry.builtIn(name);
    return [value, javaClass as JavaClass];
  }

  borrow(node: StreamNode, size: number): void {
    const isSmall = size <= SMALL_PART && !(node instanceof ObjectNode);
    if (isSmall || this.borrowed.size < this.borrowed.add(node).size) return;
    const { maxEmptyElements } = settingsOf(this.kryo).limits;
    this.copies += size;
    if (this.copies > maxEmptyElements)
      throw overLimit("has more elements without bytes than", maxEmptyElements, "maxEmptyElements");
  }

  private *instance(node: ArrayNode | ObjectNode, type: Type, declared: Type): Steps {
    const { javaClass } = type;
    const value =
      node instanceof ArrayNode
        ? yield* this.array(node, type)
        : isContainer(javaClass)
          ? yield* decodeContainer(this, node, type)
          : yield* javaClass.definition.placeholder ? this.undeclared(node, type) : this.object(node, type);
    this.walk.offset = node.offset;
    this.walk.at("");
    return this.placed(value, javaClass, declared);
  }

  private *array(node: ArrayNode, type: Type): Steps {
    const { primitive } = type.javaClass as ArrayClass;
    const array = primitive ? (node.elements as unknown[]) : [];
    settle(node, array, type);
    if (Array.isArray(array)) rememberAs(array, type);
    if (primitive) return array;
    fill(array, yield* this.members(node.elements as StreamNode[], [type.parts.component ?? ANY]), type);
    return array;
  }

  *members(nodes: readonly (StreamNode | null)[], types: readonly Type[]): Steps<unknown[]> {
    const members: unknown[] = [];
    for (const [index, node] of nodes.entries()) {
      this.walk.at(Math.floor(index / types.length));
      members.push(yield this.member(node, types[index % types.length]));
    }
    this.walk.at("");
    return members;
  }

  private *object(node: ObjectNode, type: Type): Steps {
    const standIn = type.javaClass.definition.standIn?.();
    const filled = standIn ? rawType(standIn.javaClass).of(...type.args) : type;
    const maker = this.makers.get(filled.key) ?? {
      ...builderOf(filled),
      afterRead: hookOf(filled.javaClass as DeclaredClass, "afterRead"),
    };
    this.makers.set(filled.key, maker);
    const { start, finish, afterRead } = maker;
    const object = start();
    const isValue = standIn ? standIn.inPlace === true : finish === undefined;
    if (isValue) settle(node, object, type);
    else this.unfinished.add(node);
    refuseExtras(node, 0);
    yield* this.fields(node, filled, object);
    if (standIn) for (const item of node.fields) if (item instanceof StringNode) this.borrow(item, item.text.length);
    // What `create` is given has to be ready.
    if (finish) this.runHooks();
    const value = (standIn?.finish ?? finish)?.(object as never) ?? object;
    if (!isValue) settle(node, value, type);
    if (afterRead) this.hooks.push(() => afterRead(value as object));
    return value;
  }

  /** For tools: an object of a class that is only known by the stream's description. */
  private *undeclared(node: ObjectNode, type: Type): Steps {
    refuseExtras(node, 0);
    const object: Record<string, unknown> = Object.create(null);
    settle(node, object, type);
    rememberClass(object, type.javaClass);
    for (const [index, field] of node.descriptor.fields.entries()) {
      const item = node.fields[index];
      const primitive = PRIMITIVES.find(({ descriptor }) => descriptor === field.type);
      // A subclass may shadow a field.
      const name = field.name in object ? `${field.owner}.${field.name}` : field.name;
      this.walk.at(name);
      object[name] = primitive
        ? boxIfNeeded(item, primitive, ANY)
        : yield this.member(item as StreamNode | null, t.any.exact);
    }
    return object;
  }

  private runHooks(): void {
    for (const hook of this.hooks.splice(0)) hook();
  }

  *fields(node: ObjectNode, type: Type, object: object): Steps<void> {
    const { descriptor } = node;
    const { javaClass } = type;
    if (!this.descriptors.has(descriptor.name))
      for (const level of descriptor.lineage) this.descriptors.set(level.name, level);
    node.neighbours = this.descriptors;
    if (!(javaClass instanceof DeclaredClass)) return;
    const { fields, absent } = matchFields(descriptor, javaClass);
    if (javaClass.kind === "object" && fields.length > 0 && !fields.some(Boolean)) {
      const first = quote(descriptor.fields[0].name);
      throw new KryoError(
        "unknown-field",
        `${javaClass.name} declares none of its fields, such as ${first}. Declare them.`,
      );
    }
    // Java runs no constructor here, so a field that the data lacks is zero.
    for (const field of absent) setField(object, field, zeroOf(field));
    for (const [index, field] of fields.entries()) {
      if (field === undefined) continue;
      const described = descriptor.fields[index];
      const item = node.fields[index];
      const declared = fieldType(type, field);
      this.walk.at(field.property);
      // An exception without a cause names itself as that.
      const isUnset = item === node && described.owner === THROWABLE;
      const value = isPrimitive(described)
        ? this.conversions.apply(declared, item)
        : yield this.member(isUnset ? null : (item as StreamNode | null), declared);
      setField(object, field, storedMember(object, field.property, value, declared));
    }
    this.walk.at("");
  }
}

const FAMILIES: Readonly<Record<string, Type>> = { list: t.list(ANY), set: t.set(ANY), map: t.map(ANY, ANY) };

function checkClass(actual: JavaClass, { javaClass: declared }: Type): void {
  if (actual.isAssignableTo(declared) || actual.definition.placeholder || declared.definition.placeholder) return;
  const cure = declared.kind === "abstract" ? " If it implements that in Java, say so in its `implements` option." : "";
  throw new KryoError("wrong-type", `The data holds ${quote(actual.name)}, where ${declared.name} belongs.${cure}`);
}
