// The words for a node of the tree, which the terminal and the page share.

import {
  ArrayClass,
  bigintOfLong,
  DeclaredClass,
  enumOf,
  FLOAT,
  fieldsOf,
  type JavaClass,
  unbox,
} from "../../class-model.js";
import type { Contents } from "../../envelopes/contents.js";
import { leafToJson } from "../../json/leaves.js";
import { JavaValue } from "../../values/index.js";
import { checkRoom } from "../room.js";
import { count, printable } from "../terminal.js";
import type { TreeNode } from "./tree.js";

const SHOWN_CHARACTERS = 1000;
const SHOWN_ELEMENTS = 100;
/** All that is shown of a value that was spelt earlier, which may be pointed to any number of times. */
const REMINDER = 40;
/** A name is spelt once in the data, and on every line here. */
const LONGEST_NAME = 200;

/** The parts of a node's line. Any may be empty. */
export interface Description {
  readonly label: string;
  readonly className: string;
  readonly content: string;
}

export const oneLine = (text: string): string => (/[^ -~]/.test(text) ? printable(text).replaceAll("\n", "\\n") : text);

export function describeLayers({ layers, bytes }: Contents): { name: string; text: string }[] {
  return layers.map(({ name, kind, bytes: { length } }, index) => {
    const inside = (layers[index + 1]?.bytes ?? bytes).length;
    return { name, text: `${kind.summary}, ${count(length, "byte")} that hold ${inside.toLocaleString("en")}` };
  });
}

const classNames = new WeakMap<JavaClass, string>();

export function classNameOf(javaClass: JavaClass): string {
  const known = classNames.get(javaClass);
  if (known !== undefined) return known;
  const name =
    javaClass instanceof ArrayClass
      ? javaClass.simpleName
      : cut(javaClass.name, LONGEST_NAME).replace(/^java\.lang\.(?=\w+$)/, "");
  classNames.set(javaClass, name);
  return name;
}

/** With `all`, long strings and arrays are given in full. */
export function describeNode(node: TreeNode, all: boolean): Description {
  const { javaClass, isBackReference, end, remark, parent } = node;
  const label = !parent ? "" : typeof node.label === "number" ? `[${node.label}]` : cut(node.label, LONGEST_NAME);
  if (node.isLayer) return { label: "", className: "", content: node.label as string };
  if (end !== undefined && (node.value ?? null) === null) return { label, className: "", content: "null" };
  const name = javaClass ? classNameOf(javaClass) : "";
  const shown = isBackReference ? reminder(node) : end === undefined ? "(unfinished)" : content(node, all);
  return {
    label,
    className: name === "String" && !isBackReference ? "" : name,
    content: remark === undefined ? (shown ?? "") : `${shown ?? ""} (${remark})`.trimStart(),
  };
}

function reminder({ value }: TreeNode): string | undefined {
  return typeof value === "string" ? quoted(value, REMINDER) : undefined;
}

function content({ value: given, javaClass, first: children, remark }: TreeNode, all: boolean): string | undefined {
  const value = bigintOfLong(given) ?? unbox(given);
  const most = (limit: number): number => (all ? Number.POSITIVE_INFINITY : limit);
  if (all && (typeof value === "string" || ArrayBuffer.isView(value)))
    checkRoom((value as ArrayLike<unknown>).length * (typeof value === "string" ? 16 : 96), "this value with --all");

  const constant = javaClass && enumOf(javaClass)?.constantOf(value);
  if (constant) return constant.name;
  if (typeof value === "string") return quoted(value, most(SHOWN_CHARACTERS));
  if (value instanceof JavaValue) return cut(`${value}`, most(SHOWN_CHARACTERS));
  if (value instanceof Date) return value.toJSON();
  if (typeof value === "number") return javaClass === FLOAT ? `${leafToJson(FLOAT, value)}` : numberText(value);
  if (typeof value !== "object") return cut(`${value}`, most(SHOWN_CHARACTERS));
  if (value instanceof Uint8Array || value instanceof Int8Array)
    return bytesText(value, most(SHOWN_ELEMENTS), remark !== undefined);
  if (value instanceof Map) return `(${count(value.size, "entry", "entries")})`;
  const size = value instanceof Set ? value.size : (value as unknown[]).length;
  if (!(Array.isArray(value) || value instanceof Set || ArrayBuffer.isView(value)))
    return children || hasFields(javaClass) ? undefined : properties(value as object);
  if (children || size === 0) return `(${count(size, "element")})`;
  const shown: string[] = [];
  // A range takes a few bytes whatever its size.
  const limit = javaClass instanceof ArrayClass ? most(SHOWN_ELEMENTS) : SHOWN_ELEMENTS;
  for (const element of value as Iterable<unknown>)
    if (shown.push(brief(element, value instanceof Float32Array)) >= limit) break;
  return `(${count(size, "element")}) ${shown.join(", ")}${size > shown.length ? ", …" : ""}`;
}

const hasFields = (javaClass: JavaClass | undefined): boolean =>
  javaClass instanceof DeclaredClass && fieldsOf(javaClass).length > 0;

const numberText = (value: number): string => (Object.is(value, -0) ? "-0" : `${value}`);

function cut(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}… (${count(text.length, "character")})` : text;
}

function quoted(text: string, most: number): string {
  return JSON.stringify(text.slice(0, most)) + (text.length > most ? `… (${count(text.length, "character")})` : "");
}

/** With `withText`, also what they spell, where Kryo's mark on the last letter of a string is taken off. */
export function bytesText(
  { buffer, byteOffset, length }: Uint8Array | Int8Array,
  most: number,
  withText: boolean,
): string {
  const bytes = Buffer.from(buffer, byteOffset, Math.min(length, most));
  const digits = bytes.toString("hex").replace(/..(?!$)/g, "$& ") + (length > most ? " …" : "");
  const text = withText ? ` |${bytes.toString("ascii").replace(/[^ -~]/g, ".")}|` : "";
  return `(${count(length, "byte")}) ${digits}${text}`.trimEnd();
}

/** What a user's serializer has put into an object without a call to Kryo. */
function properties(object: object): string | undefined {
  const entries = Object.entries(object).slice(0, SHOWN_ELEMENTS);
  return entries.length > 0 ? `{ ${entries.map(([key, value]) => `${key}: ${brief(value)}`).join(", ")} }` : undefined;
}

function brief(value: unknown, isFloat = false): string {
  if (typeof value === "string") return quoted(value, REMINDER);
  if (typeof value === "number") return isFloat ? `${leafToJson(FLOAT, value)}` : numberText(value);
  if (value instanceof Date) return value.toJSON();
  return Object(value) !== value || value instanceof JavaValue ? cut(String(value), REMINDER) : "…";
}
