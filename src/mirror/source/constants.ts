import { PRIMITIVES } from "../../class-model.js";
import { type Constant, classRef, type TypeRef } from "../model.js";
import type { Scope } from "./scope.js";
import type { Expression } from "./syntax.js";

type IntOperation = (a: number, b: number) => number;

/** From the loosest to the tightest. */
const BINARY: readonly ReadonlyMap<string, IntOperation>[] = (
  [
    { "|": (a, b) => a | b },
    { "^": (a, b) => a ^ b },
    { "&": (a, b) => a & b },
    { "<<": (a, b) => a << b, ">>": (a, b) => a >> b, ">>>": (a, b) => a >>> b },
    { "+": (a, b) => a + b, "-": (a, b) => a - b },
    { "*": Math.imul, "/": (a, b) => a / b, "%": (a, b) => a % b },
  ] as Record<string, IntOperation>[]
).map((level) => new Map(Object.entries(level)));

const CAST_SHIFTS = new Map([
  ["int", 0],
  ["short", 16],
  ["byte", 24],
]);

const JDK_CONSTANTS = new Map([
  ["Integer.MAX_VALUE", 2 ** 31 - 1],
  ["Integer.MIN_VALUE", -(2 ** 31)],
  ["Short.MAX_VALUE", 2 ** 15 - 1],
  ["Byte.MAX_VALUE", 2 ** 7 - 1],
]);

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", s: " " };

/** The value of a constant expression of ints, booleans and strings or of a plain long, or undefined if it is anything else. */
export function evaluate(expression: Expression, scope: Scope): Constant | undefined {
  // The lexer gives a shift as separate angle brackets.
  const tokens = expression.reduce<string[]>((joined, token) => {
    const continues = (token === "<" || token === ">") && joined.at(-1)?.startsWith(token);
    joined.push(continues ? joined.pop() + token : token);
    return joined;
  }, []);
  const value = binary(tokens, scope, 0);
  return tokens.length === 0 ? value : undefined;
}

/** The type that an expression such as `int[].class` names. */
export function classLiteral(expression: Expression, scope: Scope): TypeRef | undefined {
  const [, name, brackets = ""] = /^([^[\]]+)((?:\[\])*)\.class$/.exec(expression.join("")) ?? [];
  if (name === undefined) return undefined;
  const primitive = PRIMITIVES.find(({ primitiveName }) => primitiveName === name);
  let type: TypeRef = primitive
    ? { kind: "primitive", name: primitive.primitiveName }
    : classRef(scope.className(name));
  for (let left = brackets.length; left > 0; left -= 2) type = { kind: "array", component: type };
  return type;
}

function binary(tokens: string[], scope: Scope, level: number): Constant | undefined {
  const operations = BINARY[level];
  if (!operations) return unary(tokens, scope);
  let left = binary(tokens, scope, level + 1);
  while (operations.has(tokens[0] ?? "")) {
    const operator = tokens.shift() as string;
    const right = binary(tokens, scope, level + 1);
    if (left === undefined || right === undefined) return undefined;
    if (typeof left === "number" && typeof right === "number")
      left = (operations.get(operator)?.(left, right) ?? 0) | 0;
    else
      left =
        operator === "+" && (typeof left === "string" || typeof right === "string") ? `${left}${right}` : undefined;
  }
  return left;
}

function unary(tokens: string[], scope: Scope): Constant | undefined {
  const token = tokens.shift() ?? "";
  const ofInt = (change: (operand: number) => number): number | undefined => {
    const operand = unary(tokens, scope);
    return typeof operand === "number" ? change(operand) | 0 : undefined;
  };
  if (token === "-") {
    const operand = unary(tokens, scope);
    if (typeof operand === "bigint") return BigInt.asIntN(64, -operand);
    return typeof operand === "number" ? -operand | 0 : undefined;
  }
  if (token === "+") return ofInt((operand) => operand);
  if (token === "~") return ofInt((operand) => ~operand);
  if (token === "!") {
    const operand = unary(tokens, scope);
    return typeof operand === "boolean" ? !operand : undefined;
  }
  if (token !== "(") return literal(token) ?? named(token, tokens, scope);
  const shift = CAST_SHIFTS.get(tokens[0] ?? "");
  if (shift !== undefined) {
    tokens.splice(0, 2);
    return ofInt((operand) => (operand << shift) >> shift);
  }
  const inner = binary(tokens, scope, 0);
  return tokens.shift() === ")" ? inner : undefined;
}

function literal(token: string): Constant | undefined {
  if (token === "true" || token === "false") return token === "true";
  if (/^"(?!"")/.test(token)) return token.slice(1, -1).replace(/\\([0-3]?[0-7]{1,2}|u202[89]|.)/g, unescaped);
  const [, digits, long] = /^(\d+|0x[\da-f]+|0b[01]+)(l?)$/i.exec(token.replace(/(?<=^\d.*)_/g, "")) ?? [];
  if (digits === undefined || /^0\d*[89]/.test(digits)) return undefined;
  const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
  return long ? BigInt.asIntN(64, value) : Number(BigInt.asIntN(32, value));
}

function unescaped(_whole: string, code: string): string {
  if (/^\d/.test(code)) return String.fromCharCode(Number.parseInt(code, 8));
  return code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code);
}

function named(first: string, tokens: string[], scope: Scope): Constant | undefined {
  const parts = [first];
  while (tokens[0] === ".") parts.push(tokens.splice(0, 2)[1] ?? "");
  const dotted = parts.join(".");
  return scope.ownerOfField(dotted)?.constant(parts.at(-1) as string) ?? JDK_CONSTANTS.get(dotted);
}
