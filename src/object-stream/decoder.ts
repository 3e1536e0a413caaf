// Nodes to the values that Kryo's own data would give.
import { KryoError, quote } from "../errors.js";
import { checkRetyped, hasArguments, type RetypedReference } from "../graph/retyped.js";
import type { Input } from "../io/index.js";
import { ANY, fieldType, instanceType } from "../schema/arguments.js";
import type { ArrayClass } from "../schema/array-class.js";
import { mismatch, naturalClassOf } from "../schema/classify.js";
import { ContainerClass } from "../schema/container-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { setField } from "../schema/field.js";
import { hookOf } from "../schema/hooks.js";
import { builderOf, zeroOf } from "../schema/instantiate.js";
import type { JavaClass } from "../schema/java-class.js";
import { JSON_LONG, ViewClass } from "../schema/json-class.js";
import { AS_NUMBER } from "../schema/long-forms.js";
import { rememberComparator } from "../schema/memory.js";
import { remember } from "../schema/memory-store.js";
import { STRING } from "../schema/primitives.js";
import { registry } from "../schema/registry.js";
import type { KryoCalls } from "../schema/serializer.js";
import { t } from "../schema/t.js";
import { Box, rawType, type Type, unbox } from "../schema/type.js";
import { ClassLiteral } from "../values/index.js";
import type { ContainerForm } from "./containers.js";
import { Conversions } from "./conversions.js";
import { matchFields } from "./describe.js";
import { type ClassDescriptor, EXTERNALIZABLE, isPrimitive } from "./descriptor.js";
import { isLeaf, leafValue } from "./leaves.js";
import { boxIfNeeded, type Container, fill, kindOf, storedMember } from "./members.js";
import { ArrayNode, ClassNode, damaged, EnumNode, ObjectNode, type StreamNode, StringNode } from "./nodes.js";
import { containerForm, isContainer, isView, origins, ownCodeRefused, sharesEmptyInstance } from "./shapes.js";
import { StreamClasses } from "./stream-classes.js";
import { THROWABLE } from "./throwable.js";
import { canWrap, type ViewForm, type ViewHeader, wrappedIn } from "./views.js";
import { Descent, type Steps, type Walk } from "./walk.js";

/** A part of this size may serve any number of values without being counted. */
const SMALL_PART = 256;

/** The views that are being opened, from the outermost in, and the container that they share. */
interface Opening {
  readonly container: Container;
  readonly views: Set<ObjectNode>;
}

/** Makes the values of one stream. */
export class Decoder {
  readonly classes: StreamClasses;
  private readonly kryo: KryoCalls;
  private readonly conversions = new Conversions("read");
  private readonly descriptors = new Map<string, ClassDescriptor>();
  private readonly borrowed = new Set<StreamNode>();
  /** The nodes whose values can only be made once their members have been. */
  private readonly unfinished = new Set<StreamNode>();
  /** The afterRead hooks wait for the end, since their objects may point to unfinished ones. */
  private readonly hooks: (() => void)[] = [];
  private retyped = new Map<StreamNode, Map<string, RetypedReference>>();
  private input = undefined as unknown as Input;
  private walk = undefined as unknown as Walk;

  constructor(kryo: KryoCalls) {
    this.kryo = kryo;
    this.classes = new StreamClasses(kryo);
  }

  /** The value of a whole graph. `type` has the class that Kryo named, and the arguments that were declared for it. */
  decode(node: StreamNode | null, type: Type, input: Input, walk: Walk): unknown {
    this.input = input;
    this.walk = walk;
    this.retyped = new Map();
    const { javaClass, args } = type;
    // Java may read a container as another class than it wrote, as it does a List.of(…) or a view of a list.
    const family =
      javaClass instanceof ContainerClass && javaClass.name.startsWith("java.") ? FAMILIES[javaClass.kind] : undefined;
    const declared =
      javaClass instanceof ViewClass && javaClass.kind === "map" ? t.record(args[1]) : (family?.of(...args) ?? type);
    const value = walk.finish(this.member(node, declared));
    checkRetyped([...this.retyped.values()].flatMap((byType) => [...byType.values()]));
    this.runHooks();
    return unbox(value);
  }

  /** The value for a place that is declared as `declared`, or the steps to it. */
  private member(node: StreamNode | null, declared: Type): unknown {
    if (node === null && declared.parts.nonNull) throw mismatch(declared.javaClass, null);
    if (node === null) return declared.parts.optional ? undefined : null;
    this.walk.offset = node.offset;
    if (node.value !== undefined) return this.again(node, declared);
    if (this.unfinished.has(node))
      throw new KryoError("cycle", "A value that is made from its fields contains itself.");
    this.kryo.admit(this.input, 0);
    if (!(node instanceof ArrayNode || (node instanceof ObjectNode && !isLeaf(node)))) {
      const [value, javaClass] = this.leaf(node);
      checkClass(javaClass, declared);
      this.settle(node, value, rawType(javaClass));
      return this.placed(value, javaClass, declared);
    }
    const javaClass = node instanceof ArrayNode ? this.classes.ofArray(node) : this.classes.ofObject(node);
    checkClass(javaClass, declared);
    return new Descent(this.instance(node, instanceType(declared, javaClass), declared));
  }

  private again(node: StreamNode, declared: Type): unknown {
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
      this.retyped.set(node, byType.set(type.key, { value, readAs, type, offset: this.input.offset() }));
    }
    // If a container and its view are copied, both places get the one class that lets Java do all that it did.
    const form = isContainer(javaClass) ? containerForm(javaClass) : undefined;
    if (form && !isView(form)) rememberAs(node as ObjectNode, value as Container);
    return this.placed(value, javaClass, declared);
  }

  private placed(value: unknown, javaClass: JavaClass, declared: Type): unknown {
    if (declared.parts.conversion) return this.conversions.apply(declared, value);
    if (typeof value === "bigint" && instanceType(declared, javaClass).javaClass === JSON_LONG)
      return new Box(JSON_LONG, AS_NUMBER.read(value));
    return typeof value === "object" ? value : boxIfNeeded(value, javaClass, declared);
  }

  private settle(node: StreamNode, value: unknown, type: Type): void {
    node.value = value;
    node.type = type;
    if (typeof value === "object") addOrigin(value as object, node);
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
    const value = node instanceof ClassNode ? new ClassLiteral(name) : leafValue(node as ObjectNode, this.borrow);
    const javaClass = typeof value === "object" ? naturalClassOf(value)?.runtimeClass(value) : registry.builtIn(name);
    return [value, javaClass as JavaClass];
  }

  private readonly borrow = (node: StreamNode, size: number): void => {
    if (size > SMALL_PART && this.borrowed.size === this.borrowed.add(node).size)
      this.kryo.admit(this.input, size, true);
  };

  private *instance(node: ArrayNode | ObjectNode, type: Type, declared: Type): Steps {
    const { javaClass } = type;
    const value =
      node instanceof ArrayNode
        ? yield* this.array(node, type)
        : isContainer(javaClass)
          ? yield* this.container(node, type, undefined)
          : yield* this.object(node, type);
    this.walk.offset = node.offset;
    this.walk.at("");
    return this.placed(value, javaClass, declared);
  }

  private *array(node: ArrayNode, type: Type): Steps {
    const { primitive } = type.javaClass as ArrayClass;
    const array = primitive ? (node.elements as unknown[]) : [];
    this.settle(node, array, type);
    if (Array.isArray(array)) rememberAs(node, array);
    if (primitive) return array;
    const element = type.parts.component ?? ANY;
    fill(array, yield* this.members(node.elements as StreamNode[], [element]), element, ANY);
    return array;
  }

  /** With two types, the nodes are the keys and values of a map. */
  private *members(nodes: readonly (StreamNode | null)[], types: readonly Type[]): Steps<unknown[]> {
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
    const { start, finish } = builderOf(filled);
    const object = start();
    const isValue = standIn ? standIn.inPlace === true : finish === undefined;
    if (isValue) this.settle(node, object, type);
    else this.unfinished.add(node);
    this.checkExtras(node, 0);
    yield* this.fields(node, filled, object);
    if (standIn) for (const item of node.fields) if (item instanceof StringNode) this.borrow(item, item.text.length);
    // What `create` is given has to be ready.
    if (finish) this.runHooks();
    const value = (standIn?.finish ?? finish)?.(object as never) ?? object;
    if (!isValue) this.settle(node, value, type);
    const afterRead = hookOf(filled.javaClass as DeclaredClass, "afterRead");
    if (afterRead) this.hooks.push(() => afterRead(value as object));
    return value;
  }

  private runHooks(): void {
    for (const hook of this.hooks.splice(0)) hook();
  }

  /** Refuses data that a class's own code wrote, past the first `known` classes that have any. */
  private checkExtras({ descriptor, extras }: ObjectNode, known: number): void {
    if (descriptor.flags & EXTERNALIZABLE) throw ownCodeRefused(descriptor.name);
    const index = extras.findIndex((extra, position) => position >= known && extra.length > 0);
    if (index >= 0) throw ownCodeRefused(descriptor.lineage.filter((level) => level.hasExtra)[index].name);
  }

  private *fields(node: ObjectNode, type: Type, object: object): Steps<void> {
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

  private *container(node: ObjectNode, type: Type, opening: Opening | undefined): Steps<Container> {
    const { javaClass } = type;
    const form = containerForm(javaClass) as ContainerForm | ViewForm;
    this.checkExtras(node, form.descriptor.lineage[0].hasExtra ? 1 : 0);
    if (sharesEmptyInstance(javaClass) && (isView(form) || form.split(node).members.length === 0)) {
      const empty = opening?.container ?? this.emptyContainer(javaClass);
      node.type = type;
      if (opening === undefined) rememberAs(node, addOrigin(empty, node));
      return empty;
    }
    if (isView(form)) return yield* this.view(node, type, form, opening);
    const container = this.open(node, type, opening);
    yield* this.fields(node, type, container);
    const { members, comparator, enumClass } = form.split(node);
    if (this.borrowed.has(node) || !form.descriptor.hasExtra) this.borrowMembers(node, members);
    if (members.length > SMALL_PART) this.borrowed.add(node);
    this.walk.at("comparator");
    const order = comparator ? yield this.member(comparator, t.any.exact) : null;
    if (order !== null) rememberComparator(container, order);
    if (form.order === "enum") node.header = this.classes.ofEnum(enumClass, node);
    const [keyType = ANY, valueType = ANY] = type.args;
    const keysOnly = javaClass.kind === "map" && kindOf(container) !== "map";
    const nodes = keysOnly ? members.filter((_, index) => index % 2 === 0) : members;
    const values = yield* this.members(nodes, kindOf(container) === "map" ? [keyType, valueType] : [keyType]);
    this.walk.offset = node.offset;
    fill(container, values, keyType, valueType);
    if (form.order === "comparator" && (order !== null || typeof unbox(values[0]) === "object"))
      node.header = { sorted: members.length / (javaClass.kind === "map" ? 2 : 1) };
    if (opening === undefined) rememberAs(node, container);
    return container;
  }

  /** Counts members that the parser has counted only once, although several containers get them. */
  private borrowMembers(node: ObjectNode, members: readonly unknown[]): void {
    this.borrow(
      this.borrowed.has(node) ? node : (node.fields.find((item) => item instanceof ArrayNode) ?? node),
      members.length,
    );
  }

  /** The container to fill for a node. A node is not that of a container of another kind, such as a set in an Array. */
  private open(node: ObjectNode, type: Type, opening: Opening | undefined): Container {
    const container = opening?.container ?? this.emptyContainer(type.javaClass);
    if (kindOf(container) === type.javaClass.kind) this.settle(node, container, type);
    else node.type ??= type;
    return container;
  }

  private emptyContainer(javaClass: JavaClass): Container {
    const { kind } = javaClass;
    if (javaClass instanceof ViewClass) return {};
    if (!(javaClass instanceof DeclaredClass)) return kind === "list" ? [] : kind === "set" ? new Set() : new Map();
    const container = this.kryo.newInstance(rawType<unknown[] | Set<unknown>>(javaClass));
    if (Array.isArray(container)) container.length = 0;
    else container.clear();
    return container;
  }

  private *view(node: ObjectNode, type: Type, form: ViewForm, outer: Opening | undefined): Steps<Container> {
    const wrapped = wrappedIn(node, form);
    const javaClass = isLeaf(wrapped) ? undefined : this.classes.ofObject(wrapped);
    const views = outer?.views ?? new Set();
    if (javaClass === undefined || !canWrap(form, javaClass) || views.add(node).has(wrapped)) throw damaged(node);
    const allows = form.checking.map((field) => node.get(field));
    if (!allows.every((item) => item instanceof ClassNode)) throw damaged(node);
    const header: ViewHeader = { javaClass };
    if (allows.length > 0) header.allows = allows.map((item) => item.descriptor.name);
    node.header = header;
    const wrappedType = instanceType(type, javaClass);
    const isAlike = javaClass.kind === type.javaClass.kind && !(type.javaClass instanceof ViewClass);
    const isShared = wrapped.value !== undefined && outer === undefined && isAlike;
    let container: Container;
    if (isShared) {
      container = this.again(wrapped, wrappedType) as Container;
      this.settle(node, container, type);
    } else {
      container = this.open(node, type, outer);
      // What has a value already is read once more for this view, which keeps the first one as it is.
      const earlier = wrapped.value === undefined ? undefined : { value: wrapped.value, type: wrapped.type };
      yield new Descent(this.container(wrapped, wrappedType, { container, views }));
      Object.assign(wrapped, earlier);
    }
    if (wrapped.header !== undefined) header.header = wrapped.header;
    if (outer === undefined && !isShared) rememberAs(node, container);
    return container;
  }
}

const FAMILIES: Readonly<Record<string, Type>> = { list: t.list(ANY), set: t.set(ANY), map: t.map(ANY, ANY) };

function addOrigin<V extends object>(value: V, node: StreamNode): V {
  const nodes = origins.get(value);
  if (nodes) nodes.push(node);
  else origins.set(value, [node]);
  return value;
}

function rememberAs(node: ArrayNode | ObjectNode, container: Container): void {
  const type = node.type as Type;
  remember(container, { javaClass: type.javaClass, type, header: (node as ObjectNode).header });
}

function checkClass(actual: JavaClass, { javaClass: declared }: Type): void {
  if (actual.isAssignableTo(declared)) return;
  const cure = declared.kind === "abstract" ? " If it implements that in Java, say so in its `implements` option." : "";
  throw new KryoError("wrong-type", `The data holds ${quote(actual.name)}, where ${declared.name} belongs.${cure}`);
}
