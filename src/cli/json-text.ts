// JSON as text in pieces, since a small graph can stand for more text than fits the heap, or be deeper than the stack.
import type { Json } from "../json/index.js";

export const PIECE_LENGTH: number = 1 << 16;

/** Up to here, the runtime's own `stringify` is safe, and much faster. */
const LIGHT = { length: 1 << 20, depth: 200 };

/** Takes about the length of a value's text from `budget`. Negative if that is not enough, or the value too deep. */
function spend(json: Json, budget: number, depth: number): number {
  if (typeof json !== "object" || json === null) return budget - (typeof json === "string" ? json.length + 3 : 8);
  if (depth > LIGHT.depth) return -1;
  let left = budget - 2;
  if (Array.isArray(json))
    for (let at = 0; at < json.length && left >= 0; at++) left = spend(json[at] as Json, left, depth + 1);
  else for (const key in json) if (left >= 0) left = spend(json[key] as Json, left - key.length, depth + 1);
  return left;
}

/** The text of a light value, or undefined. */
export const lightText = (json: Json): string | undefined =>
  spend(json, LIGHT.length, 0) >= 0 ? JSON.stringify(json) : undefined;

/** The text of any value, as `JSON.stringify` would give it. */
export function* jsonPieces(root: Json): Generator<string> {
  // The open containers, with the keys of those that are objects and the number of members done.
  const open: object[] = [];
  const keysOf: (string[] | undefined)[] = [];
  const done: number[] = [];
  let text = "";
  for (let json: Json | undefined = root; json !== undefined; ) {
    if (typeof json === "object" && json !== null) {
      open.push(json);
      keysOf.push(Array.isArray(json) ? undefined : Object.keys(json));
      done.push(0);
      text += Array.isArray(json) ? "[" : "{";
    } else if (typeof json === "string" && json.length > PIECE_LENGTH) {
      yield `${text}"`;
      yield* insideQuotes(json);
      text = '"';
    } else text += JSON.stringify(json);
    for (json = undefined; json === undefined && open.length > 0; ) {
      const top = open.length - 1;
      const [container, keys, index] = [open[top] as object, keysOf[top], (done[top] as number)++];
      if (index < (keys ?? (container as Json[])).length) {
        text += (index > 0 ? "," : "") + (keys ? `${JSON.stringify(keys[index])}:` : "");
        json = Reflect.get(container, keys?.[index] ?? index) ?? null;
      } else {
        text += keys ? "}" : "]";
        open.length = keysOf.length = done.length = top;
      }
      if (text.length < PIECE_LENGTH) continue;
      yield text;
      text = "";
    }
  }
  yield text;
}

function* insideQuotes(text: string): Generator<string> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PIECE_LENGTH;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    yield JSON.stringify(text.slice(start, end)).slice(1, -1);
  }
}
