import * as jdk from "./jdk.js";
import {
  type ClassModel,
  classOf,
  type FieldModel,
  fieldsOf,
  isContainer,
  isStored,
  isSubclass,
  type MemberBinding,
  type ObjectSerializer,
  typeOf,
  type Variable,
} from "./model.js";
import { type Random, times } from "./random.js";
import { RandomTypes } from "./random-types.js";
import type { Features } from "./release.js";

/** They differ in case, length and alphabet, since their order decides the bytes. */
const FIELD_NAMES = `a b id ID Z name next value values _hidden $ref a1 a10 a2 item items left right owner größe 名前
  length constructor delete x y aFieldWhoseNameIsLongerThanThirtyTwoCharacters`.split(/\s+/);
const CONSTANTS = ["A", "NEW", "PAID", "red", "ÜBER", "A_CONSTANT_WITH_MORE_THAN_THIRTY_TWO_LETTERS"];
const TAG_RANGES = [20, 20, 20, 300, 70_000];

/** The classes that `@BindCollection` and `@BindMap` can name a built-in serializer for. */
const BINDABLE = [jdk.STRING, jdk.WRAPPERS.int, jdk.WRAPPERS.long];

export const objectSerializers = ({ versioned }: Features): ObjectSerializer[] =>
  versioned ? ["field", "tagged", "compatible", "version"] : ["field", "tagged", "compatible"];

/** A package of classes that refer to each other. */
export function randomClasses(random: Random, features: Features, packageName: string): ClassModel[] {
  const classes: ClassModel[] = [];
  const add = (kind: ClassModel["kind"], prefix: string, facts: Partial<ClassModel> = {}) => {
    // A class that is nested in an unrelated interface can extend anything without a cycle.
    const outers = classes.filter((model) => model.kind === "interface" || model.kind === "class");
    const outer = outers.length > 0 && random.chance(25) ? random.pick(outers) : undefined;
    const name = `${outer ? `${outer.name}$` : `${packageName}.`}${prefix}${classes.length}`;
    const model: ClassModel = { name, kind, outer, params: [], interfaces: [], fields: [], ...facts };
    const interfaces = classes.filter((other) => other.kind === "interface" && random.chance(35));
    const types = new RandomTypes(random, features, classes, model.params);
    model.interfaces = interfaces
      .filter(({ params }) => params.length === 0 || (kind !== "interface" && !model.parent))
      .map((other) => types.applied(other, 1, false));
    classes.push(model);
    return model;
  };
  const params = (percent: number): Variable[] => {
    const bounds = [
      jdk.NUMBER,
      ...classes.filter((model) => !model.final && model.kind !== "enum" && !model.params.length),
    ];
    const names = random.shuffled(["T", "U", "K"]).slice(0, random.chance(percent) ? random.pick([1, 1, 2, 3]) : 0);
    return names.map((name) => ({
      kind: "variable",
      name,
      bound: random.chance(15) ? typeOf(random.pick(bounds)) : undefined,
    }));
  };
  const extending = (parent: ClassModel | undefined, own: Variable[]) => ({
    params: own,
    parent: parent && new RandomTypes(random, features, classes, own).applied(parent, 1, false),
  });

  times(1 + random.below(2), () => add("interface", "Face", { abstract: true, params: params(25) }));
  times(1 + random.below(2), () => {
    const constants = random.shuffled(CONSTANTS).slice(0, 1 + random.below(4));
    const bodies = random.chance(40) ? constants.filter(() => random.chance(50)) : [];
    add("enum", "Kind", { constants, bodies, final: bodies.length === 0 });
  });
  times(4 + random.below(4), (index) => {
    const parents = classes.filter(({ kind, final }) => kind === "class" && !final);
    const parent = parents.length > 0 && random.chance(55) ? random.pick(parents) : undefined;
    const final = random.chance(30);
    const serializer = random.chance(10) ? random.pick(objectSerializers(features)) : undefined;
    add("class", "Item", {
      ...extending(parent, params(45)),
      final,
      abstract: !final && index < 3 && random.chance(30),
      serializer,
    });
  });
  times(features.records ? random.below(3) : 0, () => add("record", "Row", { final: true, params: params(30) }));
  if (random.chance(35)) {
    const parent = random.pick([jdk.ARRAY_LIST, jdk.HASH_MAP, jdk.HASH_SET]);
    // Java takes a container's own arguments for those of its elements, so they are passed on as they are or not at all.
    const facts = random.chance(50)
      ? { params: parent.params, parent: typeOf(parent, ...parent.params) }
      : extending(parent, []);
    add(parent.kind, "Bag", { ...facts, final: random.chance(40) });
  }
  const shadows = (features.annexed || features.modern) && random.chance(15);
  for (const model of classes) addFields(random, features, classes, model, shadows);
  return classes;
}

function addFields(random: Random, features: Features, classes: ClassModel[], owner: ClassModel, shadows: boolean) {
  if (owner.kind !== "class" && owner.kind !== "record") return;
  const types = new RandomTypes(random, features, classes, owner.params);
  const inherited = fieldsOf(owner).map(({ name }) => name);
  const names = random.shuffled(FIELD_NAMES.filter((name) => shadows || !inherited.includes(name)));
  for (const name of names.slice(0, random.pick([0, 1, 2, 3, 3, 4, 5, 7]))) {
    const hidden = fieldsOf(owner).filter((other) => other.name === name && isStored(other)).length;
    const property = hidden > 0 ? `${name}_${hidden + 1}` : name;
    const field: FieldModel = { name, property, owner, type: types.field(), modifiers: [] };
    if (owner.kind === "class") annotate(random, features, field, classes.slice(0, classes.indexOf(owner)));
    owner.fields.push(field);
  }
}

function annotate(random: Random, features: Features, field: FieldModel, earlier: ClassModel[]): void {
  const { type, owner } = field;
  field.modifiers = [random.pick(["public", "private", "private", "protected", ""])].filter(Boolean);
  if (random.chance(6))
    field.modifiers.push(random.pick(type.kind === "primitive" ? ["static", "transient"] : ["transient"]));
  const tag = random.below(random.pick(TAG_RANGES));
  if (random.chance(92) && !fieldsOf(owner).some((other) => other.tag === tag)) field.tag = tag;
  field.annexed = features.annexed && field.tag !== undefined && random.chance(25);
  field.deprecated = random.chance(6);
  field.notNull = type.kind === "class" && (type.class.jdk === true || type.class.kind === "enum") && random.chance(12);
  if (features.versioned && random.chance(15)) field.since = random.pick([1, 2, 3, 127]);
  if (random.chance(4)) field.optional = random.pick(["audit", "debug"]);
  if (!features.bind || !random.chance(14)) return;

  if (type.kind === "class" && isContainer(type.class) && type.args.length > 0 && random.chance(65)) {
    field.type = typeOf(
      type.class,
      ...type.args.map((arg) => (type.class.jdk && random.chance(60) ? typeOf(random.pick(BINDABLE)) : arg)),
    );
    field.bindMembers = field.type.args.map(
      (arg): MemberBinding => ({
        class: arg.kind === "class" && BINDABLE.includes(arg.class) && random.chance(70) ? arg.class : undefined,
        canBeNull: random.chance(60),
      }),
    );
  } else if (features.modern) {
    const declared = classOf(type);
    const containers = jdk.NAMED_CONTAINERS.filter((model) => declared?.jdk && isSubclass(model, declared));
    const valueClass = declared?.abstract || declared?.bodies?.length ? random.pick(containers) : declared;
    // Java makes a bound serializer at once, so these must not form a circle.
    const serializer =
      valueClass?.kind === "class" && earlier.includes(valueClass) && random.chance(50)
        ? random.pick(["field", "version"] as const)
        : undefined;
    const canBeNull = valueClass?.kind === "class" || random.chance(60);
    field.bind = { valueClass, serializer, canBeNull, variableLengthEncoding: random.chance(50) };
  }
}
