import { java } from "kryo-ts";

/** The Maps and longs that a JSON value stands for. */
export function asMaps(json) {
  if (Array.isArray(json)) return json.map(asMaps);
  if (Number.isSafeInteger(json) && !Object.is(json, -0) && (json | 0) !== json) return BigInt(json);
  if (typeof json !== "object" || json === null) return json;
  return java.LinkedHashMap.box(new Map(Object.entries(json).map(([key, value]) => [key, asMaps(value)])));
}
