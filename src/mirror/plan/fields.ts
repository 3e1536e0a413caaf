import { ANNOTATIONS, DEPRECATED, kryoName } from "../kryo-names.js";
import type { Annotation, ClassModel, FieldModel, TypeRef } from "../model.js";
import { isError, type Problem } from "../problems.js";
import type { Catalog } from "./catalog.js";
import { ANY, type Expression, listOf, type Options, optionsOf } from "./expression.js";
import { namedSerializer } from "./serializers.js";
import { type Site, typeExpression } from "./types.js";

type Values = Annotation["values"];

const THROWABLE_PROPERTIES = ["message", "cause", "stackTrace", "suppressed", "className", "toString"];

/** A field as it is declared here. */
export interface FieldDeclaration {
  readonly model: FieldModel;
  readonly property: string;
  readonly type: Expression;
  /** The rest of its `FieldDefinition`. */
  readonly facts: Options;
}

/** The own fields of the class at `site`. */
export function declareFields(site: Site): FieldDeclaration[] {
  const properties = propertiesOf(site.catalog, site.owner);
  return site.catalog.fieldsOf(site.owner).map((model, index) => {
    const here = { ...site, place: model.place };
    const property = properties[index] as string;
    // Without its name, `#x` would be taken for a private field called `x`.
    const name = property !== model.name || property.startsWith("#") ? model.name : undefined;
    return { model, property, type: fieldType(model, here), facts: factsOf(model, name, here) };
  });
}

/** Few set-ups write a synthetic field, so a type that cannot be mirrored stops only those. */
function fieldType({ name, type, synthetic }: FieldModel, site: Site): Expression {
  const problems: Problem[] = [];
  const expression = typeExpression(type, synthetic ? { ...site, problems } : site);
  const cause = problems.find(isError);
  return cause
    ? { kind: "onlyNull", reason: `The synthetic field ${name} is not mirrored. ${cause.message}` }
    : expression;
}

/** A field keeps its name, unless it shadows one of a superclass: then it is `name_2`, `name_3` and so on. */
function propertiesOf(catalog: Catalog, owner: ClassModel): string[] {
  const line = [owner, ...catalog.ancestorsOf(owner)].reverse();
  const isException = catalog.target(line[0]?.superclass?.name ?? "")?.kind === "exception";
  const taken = new Set<string>(isException ? THROWABLE_PROPERTIES : []);
  let properties: string[] = [];
  for (const fields of line.map((model) => catalog.fieldsOf(model))) {
    const own = new Set(fields.map(({ name }) => name));
    properties = fields.map(({ name }) => {
      let property = name;
      for (let count = 2; taken.has(property) || (property !== name && own.has(property)); count++) {
        property = `${name}_${count}`;
      }
      taken.add(property);
      return property;
    });
  }
  return properties;
}

/** Before 2.22, Kryo reaches such a field without reflection, and then forgets its generic arguments. */
function losesArguments({ assignable, type }: FieldModel, { catalog, owner }: Site): boolean {
  if (!assignable || !owner.public || type.kind !== "class" || type.args.length === 0) return false;
  return catalog.mirrored(type.name)?.public ?? true;
}

function factsOf(field: FieldModel, name: string | undefined, site: Site): Options {
  const { annotations, type } = field;
  const find = (wanted: string): Values | undefined =>
    annotations.find((each) => kryoName(each.name) === wanted)?.values;
  const tag = find(ANNOTATIONS.tag);
  const since = find(ANNOTATIONS.since);
  const keys = annotations.flatMap(({ name, values }) =>
    kryoName(name) === ANNOTATIONS.optional ? [`${values.value}`] : [],
  );
  const bound = (wanted: string, read: (values: Values) => Record<string, Expression | undefined>) => {
    const values = find(wanted);
    return values && ({ kind: "options", options: optionsOf(read(values)) } as const);
  };
  const [first, second] = type.kind === "class" ? type.args : [];
  return optionsOf({
    tag: tag && numberIn(tag),
    name,
    annexed: tag?.annexed === true || undefined,
    public: losesArguments(field, site) || undefined,
    transient: field.transient || undefined,
    synthetic: field.synthetic || undefined,
    deprecated: annotations.some((each) => each.name === DEPRECATED) || undefined,
    notNull: find(ANNOTATIONS.notNull) || find(ANNOTATIONS.notNullBefore5) ? true : undefined,
    since: since && numberIn(since),
    optional: keys.length > 1 ? listOf(keys) : keys[0],
    bind: bound(ANNOTATIONS.bind, (values) => ({
      // Before Kryo 5 the serializer is the annotation's `value`.
      serializer: namedSerializer(
        values.serializer ?? values.value,
        values.serializerFactory,
        classIn(values.valueClass) ?? type,
        site,
      ),
      valueClass: classExpression(values.valueClass, site),
      canBeNull: unless(true, values.canBeNull),
      variableLengthEncoding: unless(true, values.variableLengthEncoding),
      optimizePositive: unless(false, values.optimizePositive),
    })),
    bindCollection: bound(ANNOTATIONS.bindCollection, (values) => members("element", values, first, site)),
    bindMap: bound(ANNOTATIONS.bindMap, (values) => ({
      ...members("key", values, first, site),
      ...members("value", values, second, site),
    })),
  });
}

/** What `@BindCollection` or `@BindMap` says about elements, keys or values. */
function members(
  role: string,
  values: Values,
  declared: TypeRef | undefined,
  site: Site,
): Record<string, Expression | undefined> {
  const chosen = values[`${role}Class`];
  const serializer = values[`${role}Serializer`];
  return {
    [`${role}Class`]: classExpression(chosen, site),
    [`${role}Serializer`]: namedSerializer(
      serializer,
      values[`${role}SerializerFactory`],
      classIn(chosen) ?? declared,
      site,
    ),
    [`${role}sCanBeNull`]: unless(true, values[`${role}sCanBeNull`]),
  };
}

const numberIn = ({ value }: Values): number => (typeof value === "number" ? value : 0);

const unless = (usual: boolean, value: unknown): boolean | undefined => (value === !usual ? !usual : undefined);

/** `Object.class` stands for none. */
function classIn(value: Values[string] | undefined): TypeRef | undefined {
  return typeof value !== "object" || (value.kind === "class" && value.name === "java.lang.Object") ? undefined : value;
}

function classExpression(value: Values[string] | undefined, site: Site): Expression | undefined {
  const type = classIn(value);
  const expression = type && typeExpression(type, site);
  return expression === ANY ? undefined : expression;
}
