import { KryoError } from "kryo-ts";
import { expect } from "vitest";
import { failure } from "../support/kryo.js";

/** Requires a KryoError with these properties, whose message has each of the `phrases`. Returns it. */
export function expectRefusal(action, properties, ...phrases) {
  const error = failure(action);
  expect(error).toBeInstanceOf(KryoError);
  expect({ ...error }, error.message).toMatchObject(typeof properties === "string" ? { code: properties } : properties);
  for (const phrase of phrases) expect(error.message).toMatch(phrase);
  return error;
}
