import * as jdk from "./jdk.js";
import {
  type ArrayType,
  type ClassModel,
  type ClassType,
  classOf,
  erasedName,
  type FieldModel,
  fieldsOf,
  isContainer,
  isStored,
  isSubclass,
  type JavaType,
  simpleName,
  sourceOf,
  substitute,
  typeOf,
  viewAs,
} from "./model.js";
import { type Random, times } from "./random.js";
import { randomScalar } from "./random-scalars.js";
import { type SerializerSetup, type Setup, serializerOf, writtenFields } from "./random-setup.js";
import { RandomTypes } from "./random-types.js";
import type { Features } from "./release.js";
import { asSubtype, erasure } from "./subtypes.js";
import { isNode, type Leaf, type Node, type Value } from "./value.js";

/** What a slot asks of its value, beyond its type. */
interface Demands {
  notNull?: boolean;
  /** No subclass. */
  exact?: boolean;
  /** Java hashes or compares it. */
  key?: boolean;
  /** The class of an array that was made where its type variable is unknown. */
  erased?: JavaType;
  bind?: FieldModel["bind"];
  bindMembers?: FieldModel["bindMembers"];
}

const MAX_DEPTH = 6;
const USUAL_CONTAINERS = [jdk.ARRAY_LIST, jdk.HASH_SET, jdk.HASH_MAP];

/** Makes up one graph that Java's types allow, with shared objects and, where references are on, cycles. */
export class RandomValue {
  readonly nodes: Node[] = [];
  /** False once the value has broken a rule, as by a null where none is allowed. */
  possible = true;
  private readonly unfinished = new Set<Node>();
  private readonly unshareable = new Set<Node>();
  private readonly types: RandomTypes;
  private readonly concrete: ClassModel[];
  private readonly budget: number;
  /** How many of the values under way are hashed or built from finished members, and so cannot be part of a cycle. */
  private sealed = 0;

  constructor(
    private readonly random: Random,
    private readonly features: Features,
    private readonly classes: ClassModel[],
    private readonly setup: Setup,
  ) {
    this.types = new RandomTypes(random, features, classes);
    this.concrete = [...classes, ...jdk.jdkClassesOf(features)].filter((model) => !model.abstract);
    this.budget = random.pick([8, 20, 40]);
  }

  root(): Value {
    const objects = this.classes.filter(({ kind, abstract }) => kind === "class" && !abstract);
    const type = this.random.chance(88) ? typeOf(this.random.pick(objects)) : this.types.reference(0);
    return this.value(type, { notNull: true });
  }

  private get exhausted(): boolean {
    return this.nodes.length > this.budget || this.unfinished.size >= MAX_DEPTH;
  }

  private value(declared: JavaType, demands: Demands = {}): Value {
    const value = this.valueOrNull(declared, demands);
    if (value === null && demands.notNull) this.possible = false;
    return value;
  }

  private valueOrNull(declared: JavaType, demands: Demands): Value {
    const { random } = this;
    if (declared.kind === "primitive") return this.leaf(jdk.WRAPPERS[declared.name]);
    const mustEnd = this.unfinished.size > MAX_DEPTH + 3 || this.nodes.length > 200;
    if (mustEnd || (!demands.notNull && random.chance(this.exhausted ? 70 : 10))) return null;
    const type = this.captured(declared);
    const isPlain = !demands.exact && !demands.bind && !demands.bindMembers && !demands.key;
    const old = isPlain && random.chance(30) ? this.earlier(type) : undefined;
    if (old) return Object.assign(old, { shared: true });
    if (type.kind === "array") return this.array(type, demands);
    const instance = this.instanceType(type as ClassType, demands);
    if (!instance) return null;
    const { kind } = instance.class;
    if (kind === "scalar" || kind === "enum") return this.leaf(instance.class);
    if (kind === "optional") return this.node(instance, true, () => [this.value(instance.args[0], { notNull: true })]);
    return isContainer(instance.class) ? this.container(instance, demands) : this.object(instance, demands);
  }

  private leaf(model: ClassModel): Leaf {
    const { constants } = model;
    return {
      type: typeOf(model),
      scalar: constants ? this.random.pick(constants) : randomScalar(this.random, simpleName(model)),
    };
  }

  /** A type that a wildcard may stand for. */
  private captured(type: JavaType): JavaType {
    if (type.kind !== "wildcard") return type;
    return type.bound ? this.captured(type.bound) : this.types.reference(2);
  }

  private earlier(type: JavaType): Node | undefined {
    const cycles = (this.setup.options.references ?? !this.features.modern) && this.sealed === 0;
    const fits = (node: Node) => {
      const seen = node.type.kind === "class" && type.kind === "class" ? viewAs(node.type, type.class) : node.type;
      return erasedName(type) === jdk.OBJECT.name || (seen !== undefined && sourceOf(seen) === sourceOf(type));
    };
    return this.random.pick(
      this.nodes.filter((node) => (cycles || !this.unfinished.has(node)) && !this.unshareable.has(node) && fits(node)),
    );
  }

  /** A class with arguments whose instances are of `type`. */
  private instanceType(type: ClassType, { exact, bind, bindMembers }: Demands): ClassType | undefined {
    const { random } = this;
    if (type.class === jdk.OBJECT && !exact && random.chance(45)) return typeOf(random.pick(jdk.SCALARS));
    const wanted = typeOf(type.class, ...type.args.map((arg) => this.captured(arg)));
    const candidates = this.concrete
      .filter((model) => (exact ? model === (bind?.valueClass ?? type.class) : isSubclass(model, type.class)))
      .filter(({ rules }) => !(bindMembers && rules?.sizes));
    const likely = candidates.filter((model) => model === type.class || USUAL_CONTAINERS.includes(model));
    return [...(random.chance(55) ? likely : []), ...random.shuffled(candidates)]
      .map((model) => asSubtype(model, wanted, (param) => this.types.argument(param, 2)))
      .find((instance) => instance && (instance.class !== jdk.ENUM_SET || classOf(instance.args[0])?.kind === "enum"));
  }

  private node(type: Node["type"], sealed: boolean, members: (node: Node) => Value[]): Node {
    const node: Node = { id: this.nodes.length, type, members: [] };
    this.nodes.push(node);
    this.unfinished.add(node);
    this.sealed += Number(sealed);
    node.members = members(node);
    this.sealed -= Number(sealed);
    this.unfinished.delete(node);
    return node;
  }

  private object(type: ClassType, { bind }: Demands): Node {
    const serializer = serializerOf(this.setup, type.class, this.classes);
    const settings: SerializerSetup = bind?.serializer ? { kind: bind.serializer } : serializer;
    const isRecord = type.class.kind === "record";
    const exact = settings.fixedFieldTypes === true || (isRecord && !this.features.since("5.2.0"));
    return this.node(type, isRecord, (node) => {
      const fields = writtenFields(this.setup, type.class, settings);
      node.fields = fields;
      // Java gives both values of a shadowed name to one field, so kryo-ts refuses such a class.
      const hasTwins = new Set(fields.map(({ name }) => name)).size < fields.length;
      if (hasTwins && settings.kind === "compatible" && !settings.extendedFieldNames) this.possible = false;
      node.unwritten = fieldsOf(type.class)
        .filter((field) => field.type.kind === "primitive" && isStored(field) && !fields.includes(field))
        .map((field) => [field, this.value(field.type) as Leaf]);
      // It could not be told from the same object under its own serializer.
      if (bind?.serializer) this.unshareable.add(node);
      return fields.map((field) => {
        const declared = substitute(field.type, viewAs(type, field.owner) as ClassType);
        const { bind, bindMembers } = field;
        const notNull = field.notNull || bind?.canBeNull === false || settings.fieldsCanBeNull === false;
        if (exact && erasedName(field.type) !== erasedName(declared)) {
          this.possible &&= !notNull;
          return null;
        }
        const erased = field.type.kind === "array" && this.random.chance(25) ? erasure(field.type) : undefined;
        return this.value(declared, {
          notNull,
          exact: exact || bind?.valueClass !== undefined,
          bind,
          bindMembers,
          erased,
        });
      });
    });
  }

  private size([least, most] = [0, 4]): number {
    return this.exhausted ? least : least + this.random.below(most - least + 1);
  }

  private array(declared: ArrayType, { erased, exact }: Demands): Node {
    let component = this.captured(declared.component);
    if (component.kind === "class" && !exact && this.random.chance(15)) {
      const narrower = this.instanceType(component, {});
      if (narrower && !narrower.class.rules?.sizes) component = narrower;
    }
    const size = component.kind === "primitive" && this.random.chance(5) ? 300 : this.size();
    const type = (erased ?? { kind: "array", component }) as ArrayType;
    return this.node(type, false, () => times(size, () => this.value(component)));
  }

  private container(type: ClassType, { bindMembers, key }: Demands): Node {
    const { kind, rules = {} } = type.class;
    // Java has one instance of each empty container.
    const empty = rules.sizes?.[1] === 0 && this.nodes.find((node) => classOf(node.type) === type.class);
    if (empty) return Object.assign(empty, { shared: true });
    const { args } = viewAs(type, kind === "map" ? jdk.MAP : jdk.COLLECTION) as ClassType;
    const [first, second] = times(kind === "map" ? 2 : 1, (index) =>
      this.captured(args[index] ?? { kind: "wildcard" }),
    );
    const member = (declared: JavaType, index: number, key = false) =>
      this.value(declared, { key, notNull: rules.refusesNull || bindMembers?.[index].canBeNull === false });
    const comparable = ["scalar", "enum"].includes(classOf(first)?.kind ?? "");
    const size = rules.sorted && !comparable ? 0 : this.size(rules.sizes);
    return this.node(type, rules.builtLast === true || key === true, (node) => {
      // Java reads a reference to one of these as the mutable container that it filled first.
      if (rules.since) this.unshareable.add(node);
      if (kind === "list") return times(size, () => member(first, 0));
      const keys = distinct(times(size, () => member(first, 0, true)));
      return kind === "set" ? keys : keys.flatMap((each) => [each, member(second, 1)]);
    });
  }
}

/**
 * Keys that differ in Java and in JavaScript, where 1 and 1.0 are one key, and so are 0 and -0. Objects differ in
 * class, so that Java can match them up in any order.
 */
function distinct(keys: Value[]): Value[] {
  const identity = (key: Value) => {
    if (isNode(key)) return classOf(key.type)?.kind === "class" ? classOf(key.type) : "hashed by content";
    return key?.scalar;
  };
  const plain = keys.map((key) => (key && !isNode(key) && key.scalar === 0 ? { ...key, scalar: 0 } : key));
  return [...new Map(plain.map((key) => [identity(key), key])).values()];
}
