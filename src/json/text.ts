import { KryoError } from "../errors.js";
import { isStackOverflow, type Settings } from "../internal.js";
import type { Json } from "./form.js";
import { finish, Nested, type Steps } from "./nested.js";

/** `JSON.stringify`, also for what is too deep for it, which then is not indented. */
export function jsonText(json: Json, indent: number | undefined): string {
  try {
    try {
      return JSON.stringify(json, undefined, indent);
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      return finish(textOf(json), { maxDepth: Number.POSITIVE_INFINITY } as Settings["limits"]) as string;
    }
  } catch (cause) {
    if (cause instanceof KryoError) throw cause;
    throw new KryoError("limit", "The value's JSON is longer than a string can be. Split the value.", { cause });
  }
}

function textOf(json: Json): string | Nested {
  return typeof json === "object" && json !== null ? new Nested(membersText(json)) : JSON.stringify(json);
}

function* membersText(json: object): Steps<string, string> {
  const isArray = Array.isArray(json);
  let text = "";
  for (const [key, member] of Object.entries(json))
    text += (text && ",") + (isArray ? "" : `${JSON.stringify(key)}:`) + (yield textOf(member));
  return isArray ? `[${text}]` : `{${text}}`;
}
