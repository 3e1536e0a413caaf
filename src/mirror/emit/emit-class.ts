import type { Declaration } from "../plan/declarations.js";
import { type Expression, objectOf } from "../plan/expression.js";
import type { FieldDeclaration } from "../plan/fields.js";
import type { Names } from "./names.js";
import { print, printCall } from "./print.js";
import { identifier, propertyKey, WIDTH } from "./text.js";
import type { ValueTypes } from "./value-types.js";

/** The decorator for each fact about a field, other than those that `@Tag` and `@Field` take. */
const MODIFIERS = new Map([
  ["deprecated", "Deprecated"],
  ["notNull", "NotNull"],
  ["since", "Since"],
  ["optional", "Optional"],
  ["bind", "BindSerializer"],
  ["bindCollection", "BindCollection"],
  ["bindMap", "BindMap"],
]);

/** To the compiler, every superclass has these. */
const OBJECT_MEMBERS = /^(constructor|to(Locale)?String|valueOf|hasOwnProperty|isPrototypeOf|propertyIsEnumerable)$/;

/** A decorated class. `prefix` is `export ` or nothing. */
export function emitClass(declaration: Declaration, prefix: string, names: Names, types: ValueTypes): string {
  const { model, parent, options, fields } = declaration;
  const decorator = printCall(`@${names.imported("Serializable", "value")}`, [{ kind: "options", options }], names);
  const heritage =
    parent && model.superclass ? ` extends ${print(parent, names)}${types.argumentsOf(model.superclass)}` : "";
  const head = `${prefix}${model.abstract ? "abstract " : ""}class ${names.local(model.name)}${types.parameters}${heritage}`;
  const members = fields.map((field) => emitField(field, parent !== undefined, names, types));
  const omitted = model.fields.filter((field) => !fields.some((each) => each.model === field));
  if (omitted.length > 0) {
    members.push(
      `  // Transient, and declared only under --transient: ${omitted.map(({ name }) => identifier(name)).join(", ")}`,
    );
  }
  const proto = fields.find(({ property }) => property === "__proto__");
  if (proto) members.push(protoConstructor(types.ofField(proto.model.type).zero, parent !== undefined));
  return `${decorator}\n${head} {${members.length === 0 ? "" : `\n${members.join("\n")}\n`}}`;
}

function emitField(
  { model, property, type, facts }: FieldDeclaration,
  hasParent: boolean,
  names: Names,
  types: ValueTypes,
): string {
  const tag = facts.get("tag");
  const options = objectOf(new Map([...facts].filter(([key]) => key !== "tag" && !MODIFIERS.has(key))));
  const calls: [string, Expression[]][] = [
    [tag === undefined ? "Field" : "Tag", [tag, type, options].filter((arg) => arg !== undefined)],
  ];
  for (const [key, fact] of facts) {
    const modifier = MODIFIERS.get(key);
    if (modifier) calls.push([modifier, fact === true ? [] : [fact]]);
  }
  const isNull = typeof type === "object" && type?.kind === "onlyNull";
  const { text, zero } = isNull ? { text: "null", zero: "null" } : types.ofField(model.type);
  // esbuild refuses to decorate a field of that name unless its key is a constant.
  const key =
    property === "constructor"
      ? `[${names.helper("CONSTRUCTOR", (local) => `const ${local} = "constructor";`)}]`
      : propertyKey(property);
  const override = hasParent && OBJECT_MEMBERS.test(property) ? "override " : "";
  const lines = [
    ...calls.map(([name, args]) => printCall(`@${names.imported(name, "value")}`, args, names, "  ")),
    property === "__proto__" ? `  ${key}!: ${text};` : `  ${override}${key}: ${text} = ${zero};`,
  ];
  const joined = `  ${lines.map((line) => line.trim()).join(" ")}`;
  return joined.length <= WIDTH && !joined.includes("\n") ? joined : lines.join("\n");
}

function protoConstructor(zero: string, hasParent: boolean): string {
  return [
    "",
    "  // An initializer may be compiled to an assignment, which would change the prototype.",
    "  constructor() {",
    ...(hasParent ? ["    super();"] : []),
    `    Object.defineProperty(this, "__proto__", { value: ${zero}, writable: true, enumerable: true, configurable: true });`,
    "  }",
  ].join("\n");
}
