import { type ClassModel, type FieldModel, type MemberBinding, simpleName, sourceOf, typeOf } from "./model.js";
import type { Features } from "./release.js";

const SERIALIZERS = {
  field: "FieldSerializer",
  tagged: "TaggedFieldSerializer",
  compatible: "CompatibleFieldSerializer",
  version: "VersionFieldSerializer",
};

/** The text of each source file by its path. */
export function javaSources(classes: ClassModel[], features: Features): Map<string, string> {
  const imports = "import com.esotericsoftware.kryo.*;\nimport com.esotericsoftware.kryo.serializers.*;";
  return new Map(
    classes
      .filter(({ outer }) => !outer)
      .map((model) => [
        `${model.name.replaceAll(".", "/")}.java`,
        `package ${model.name.replace(/\.\w+$/, "")};\n\n${imports}\n\n${declaration(model, classes, features).join("\n")}\n`,
      ]),
  );
}

function declaration(model: ClassModel, classes: ClassModel[], features: Features): string[] {
  const { kind, outer, params, parent, interfaces, fields, constants, bodies, serializer } = model;
  const keyword = kind === "interface" || kind === "enum" || kind === "record" ? kind : "class";
  const modifiers =
    keyword === "class" ? [outer && "static", model.abstract && "abstract", model.final && "final"] : [];
  const parameters = params.map(({ name, bound }) => (bound ? `${name} extends ${sourceOf(bound)}` : name));
  const components = fields.map(({ type, name }) => `${sourceOf(type)} ${name}`);
  const head = [
    serializer && `@DefaultSerializer(${SERIALIZERS[serializer]}.class)`,
    "public",
    ...modifiers,
    keyword,
    simpleName(model) + (params.length > 0 ? `<${parameters.join(", ")}>` : ""),
    kind === "record" && `(${components.join(", ")})`,
    parent && `extends ${sourceOf(parent)}`,
    interfaces.length > 0 &&
      `${kind === "interface" ? "extends" : "implements"} ${interfaces.map(sourceOf).join(", ")}`,
  ];
  const members = [
    ...(constants ? [`${constants.map((name) => (bodies?.includes(name) ? `${name} {}` : name)).join(", ")};`] : []),
    ...(kind === "class" ? fields.map((field) => fieldSource(field, features)) : []),
    ...classes.filter((other) => other.outer === model).flatMap((nested) => declaration(nested, classes, features)),
  ];
  return [`${head.filter(Boolean).join(" ")} {`, ...members.map((line) => `  ${line}`), "}"];
}

const literal = (model: ClassModel | undefined) => model && `${sourceOf(typeOf(model))}.class`;

function annotation(name: string, elements: Record<string, unknown>): string {
  const given = Object.entries(elements).filter(([, value]) => value !== undefined);
  return `@${name}(${given.map(([key, value]) => `${key} = ${value}`).join(", ")})`;
}

const memberElements = (role: string, { class: model, canBeNull }: MemberBinding) => ({
  [`${role}Class`]: literal(model),
  [`${role}Serializer`]: model && `DefaultSerializers.${simpleName(model).replace("Integer", "Int")}Serializer.class`,
  [`${role}sCanBeNull`]: canBeNull,
});

function fieldSource(field: FieldModel, { modern }: Features): string {
  const { tag, annexed, since, optional, bind, bindMembers: [first, second] = [] } = field;
  const serializer = bind?.serializer && `${SERIALIZERS[bind.serializer]}.class`;
  const parts = [
    tag !== undefined && `@TaggedFieldSerializer.Tag(${annexed ? `value = ${tag}, annexed = true` : tag})`,
    field.deprecated && "@Deprecated",
    field.notNull && (modern ? "@FieldSerializer.NotNull" : "@NotNull"),
    since !== undefined && `@VersionFieldSerializer.Since(${since})`,
    optional && `@FieldSerializer.Optional("${optional}")`,
    bind && annotation("FieldSerializer.Bind", { ...bind, valueClass: literal(bind.valueClass), serializer }),
    first && !second && annotation("CollectionSerializer.BindCollection", memberElements("element", first)),
    second &&
      annotation("MapSerializer.BindMap", { ...memberElements("key", first), ...memberElements("value", second) }),
    ...field.modifiers,
    `${sourceOf(field.type)} ${field.name};`,
  ];
  return parts.filter(Boolean).join(" ");
}
