// The model as decorated TypeScript and as Java.
import { CLASSES, ENUMS, fieldsOf, idOf } from "./model.js";

/** For each type: its `t.` type, its TypeScript type, its initial value and its Java type. */
const SCALARS = {
  int: ["t.int", "number", "0", "int"],
  long: ["t.long.asNumber", "number", "0", "long"],
  double: ["t.double", "number", "0", "double"],
  boolean: ["t.boolean", "boolean", "false", "boolean"],
  string: ["t.string", "string", '""', "String"],
  "int[]": ["t.array(t.int)", "Int32Array | null", "null", "int[]"],
  "double[]": ["t.array(t.double)", "Float64Array | null", "null", "double[]"],
};

const BOXES = { int: "Integer", double: "Double" };

function spellElement(type) {
  const [kryo, typeScript, initial, java] = spell(type);
  return type in BOXES ? [`t.boxed(${kryo})`, typeScript, initial, BOXES[type]] : [kryo, typeScript, initial, java];
}

function spell(type) {
  if (type.map || type.list) {
    const [kryo, typeScript, , java] = spellElement(type.map ?? type.list);
    return type.map
      ? [`t.map(t.string, ${kryo})`, `Map<string, ${typeScript}>`, "new Map()", `Map<String, ${java}>`]
      : [`t.list(${kryo})`, `(${typeScript})[]`, "[]", `List<${java}>`];
  }
  if (type.nullable) {
    const [kryo, typeScript, , java] = spell(type.nullable);
    return [kryo, `${typeScript} | null`, "null", java];
  }
  const name = type.oneOf ?? type;
  if (name in ENUMS) return [name, `Infer<typeof ${name}> | null`, "null", name];
  return SCALARS[name] ?? [`t.ref(() => ${name})`, `${name} | null`, "null", name];
}

const JAVA_PACKAGE = "com.acme.shop";

const identity = (name) => (CLASSES[name].byName ? `name: "${JAVA_PACKAGE}.Model$${name}"` : `id: ${idOf(name)}`);
const isFinal = (name) => !CLASSES[name].byName && !Object.values(CLASSES).some(({ base }) => base === name);
const heading = (name) => `class ${name}${CLASSES[name].base ? ` extends ${CLASSES[name].base}` : ""}`;
const ownFields = (name) =>
  fieldsOf(name)
    .map(([field, type], index) => [index + 1, field, ...spell(type)])
    .slice(fieldsOf(CLASSES[name].base).length);

const enumSources = () =>
  Object.entries(ENUMS).map(
    ([name, constants]) =>
      `export const ${name} = t.enum("${name}", ${JSON.stringify(constants)}, { id: ${idOf(name)} });`,
  );

export function typeScriptSource(construct) {
  const classes = Object.keys(CLASSES).flatMap((name) => [
    `@Serializable({ ${identity(name)}, final: ${isFinal(name)}, construct: ${construct} })`,
    `export ${heading(name)} {`,
    ...ownFields(name).map(
      ([tag, field, kryo, type, initial]) => `  @Tag(${tag}, ${kryo}) ${field}: ${type} = ${initial};`,
    ),
    "}",
  ]);
  return ['import { type Infer, Serializable, Tag, t } from "kryo-ts";', ...enumSources(), ...classes].join("\n");
}

/** The same classes as `t.object` types, but for those with subclasses. */
export function objectSource() {
  const objects = Object.keys(CLASSES)
    .filter((name) => isFinal(name) && !CLASSES[name].base && !JSON.stringify(CLASSES[name]).includes("oneOf"))
    .map((name) => {
      const fields = ownFields(name).map(([tag, field, kryo]) => `${field}: { tag: ${tag}, type: ${kryo} }`);
      return `export const ${name} = t.object({ name: "${name}", id: ${idOf(name)}, final: true, fields: { ${fields} } });`;
    });
  return ['import { t } from "kryo-ts";', ...enumSources(), ...objects].join("\n");
}

export function javaSource() {
  const names = [...Object.keys(ENUMS), ...Object.keys(CLASSES).filter((name) => !CLASSES[name].byName)];
  return [
    `package ${JAVA_PACKAGE};`,
    "import com.esotericsoftware.kryo.Kryo;",
    "import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;",
    "import java.util.*;",
    "public class Model {",
    ...Object.entries(ENUMS).map(([name, constants]) => `public enum ${name} { ${constants} }`),
    ...Object.keys(CLASSES).flatMap((name) => [
      `public static ${isFinal(name) ? "final " : ""}${heading(name)} {`,
      ...ownFields(name).map(([tag, field, , , , type]) => `  @Tag(${tag}) public ${type} ${field};`),
      "}",
    ]),
    "public static void register(Kryo kryo) {",
    ...names.map((name) => `  kryo.register(${name}.class, ${idOf(name)});`),
    "}}",
  ].join("\n");
}
