import type { Expression } from "../plan/expression.js";
import type { Names } from "./names.js";
import { propertyKey, stringLiteral, WIDTH } from "./text.js";

/** An expression on one line. */
export function print(expression: Expression, names: Names): string {
  if (typeof expression === "string") return stringLiteral(expression);
  if (typeof expression === "bigint") return `${expression}n`;
  if (typeof expression !== "object" || expression === null) return String(expression);
  switch (expression.kind) {
    case "list":
      return `[${itemsOf(expression, names).join(", ")}]`;
    case "options":
      return expression.options.size === 0 ? "{}" : `{ ${itemsOf(expression, names).join(", ")} }`;
    case "import":
      return names.imported(expression.name, "value", expression.module);
    case "declared":
      return names.local(expression.name);
    case "member":
      return `${print(expression.target, names)}.${expression.name}`;
    case "lazy":
      return `() => ${print(expression.value, names)}`;
    case "onlyNull":
      return `${names.helper("onlyNull", (local) => onlyNullFunction(local, names))}(${stringLiteral(expression.reason)})`;
    default: {
      const { target, method, args } = expression;
      return `${print(target, names)}${method === undefined ? "" : `.${method}`}(${printAll(args, names)})`;
    }
  }
}

/** `head(args)`, with an item on each line of those lists and objects that do not fit. */
export function printCall(head: string, args: readonly Expression[], names: Names, indent = ""): string {
  let text = `${indent}${head}(`;
  args.forEach((arg, index) => {
    const whole = print(arg, names);
    const items = itemsOf(arg, names).map((item) => `${indent}  ${item},\n`);
    const fits = text.length - text.lastIndexOf("\n") + whole.length + ", {".length <= WIDTH;
    text += fits || items.length === 0 ? whole : `${whole.charAt(0)}\n${items.join("")}${indent}${whole.at(-1)}`;
    text += index < args.length - 1 ? ", " : "";
  });
  return `${text})`;
}

function onlyNullFunction(local: string, names: Names): string {
  const t = names.imported("t", "value");
  return `/** Null is the same byte whatever the class. Any other value is refused. */
function ${local}(reason: string) {
  const refuse = (): never => {
    throw new ${names.imported("KryoError", "value")}("unsupported", reason);
  };
  return ${t}.boxed(${t}.byte).map<never>({ read: refuse, write: refuse });
}`;
}

function printAll(expressions: readonly Expression[], names: Names): string {
  return expressions.map((expression) => print(expression, names)).join(", ");
}

function itemsOf(expression: Expression, names: Names): string[] {
  if (typeof expression !== "object" || expression === null) return [];
  if (expression.kind === "list") return expression.items.map((item) => print(item, names));
  if (expression.kind !== "options") return [];
  return [...expression.options].map(([key, value]) => `${propertyKey(key)}: ${print(value, names)}`);
}
