import { Kryo } from "kryo-ts";
import { afterEach, expect, test, vi } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { hex, unhex } from "../support/kryo.js";
import { drawing } from "./samples/graphs.js";
import { order } from "./samples/shop.js";

const vector = vectorsByName("core");

/** Counts the attempts to generate code, and refuses them as a Content Security Policy does once `allowed` is false. */
function watchGeneration() {
  const policy = { attempts: 0, allowed: true };
  const attempt = (target, args) => {
    policy.attempts++;
    if (!policy.allowed) throw new EvalError("Code generation from strings disallowed for this context");
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct: attempt, apply: (it, _, args) => attempt(it, args) }));
  return policy;
}

function exchange(kryo, name, value) {
  const expected = vector(`${name}: tagged references=false`).hex;
  expect(hex(kryo.write(value))).toBe(expected);
  expect(kryo.read(unhex(expected))).toStrictEqual(value);
}

afterEach(() => vi.unstubAllGlobals());

test("jit: false never attempts to generate code", () => {
  const policy = watchGeneration();
  const kryo = new Kryo({ jit: false });
  exchange(kryo, "subclasses", drawing());
  kryo.copy(drawing());
  expect(policy.attempts).toBe(0);
});

test("generation that is allowed at first and refused later still works, and is not tried for every class", () => {
  const policy = watchGeneration();
  const kryo = new Kryo();
  exchange(kryo, "order", order());
  const generated = policy.attempts;
  expect(generated).toBeGreaterThan(0);
  policy.allowed = false;
  exchange(kryo, "subclasses", drawing());
  exchange(kryo, "order", order());
  expect(policy.attempts).toBe(generated + 1);
});
