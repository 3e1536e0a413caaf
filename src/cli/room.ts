// The runtime aborts when its own functions run out of heap, so they are given only what will fit.
import { constants } from "node:buffer";
import { KryoError } from "../errors.js";
import { runtimeHeap } from "../internal.js";

/** Less is not worth a look at the heap. */
const SMALL = 1 << 20;
const FULL = 0.75;

/** Makes sure that the heap can take this many more bytes, for the text of `name`. */
export function checkRoom(bytes: number, name: string): void {
  const heap = bytes < SMALL ? undefined : runtimeHeap();
  const fits = (): boolean => heap === undefined || heap.used() + bytes < FULL * heap.limit;
  if (fits() || (heap?.collect() && fits())) return;
  const size = `${Math.round((heap?.limit ?? 0) / 2 ** 20)} MB`;
  throw new KryoError(
    "limit",
    `The text of ${name} does not fit into the heap of ${size}. Raise Node's --max-old-space-size.`,
  );
}

/** `text + more`, which takes as much again once it is used. */
export function appended(text: string, more: string, name: string): string {
  const length = text.length + more.length;
  if (length > constants.MAX_STRING_LENGTH)
    throw new KryoError("limit", `The text of ${name} is longer than a string can be. Split the value.`);
  if (length >> 20 !== text.length >> 20) checkRoom(2 * length, name);
  return text + more;
}

/** Roughly what `JSON.parse` makes for each of these marks. */
const COSTS: Readonly<Record<string, number>> = { "{": 56, "[": 56, ":": 32, ",": 24 };

export function checkRoomForJson(text: string, name: string): void {
  if (text.length * 64 < SMALL) return;
  let bytes = text.length;
  for (const [mark, cost] of Object.entries(COSTS))
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) bytes += cost;
  checkRoom(bytes, name);
}
