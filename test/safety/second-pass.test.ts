import { t } from "kryo-ts";
import { expect, test, vi } from "vitest";
import { SETUPS, seedsOf } from "../fuzz/setups.js";

function pass(readers) {
  for (const [kryo, seeds] of readers) {
    for (const seed of seeds) {
      try {
        kryo.write(kryo.read(seed, t.any.exact), t.any.exact);
      } catch (error) {
        if (error.name !== "KryoError") throw error;
      }
    }
  }
}

/** How many objects the instances hold. The heap's size would also count what V8 learns about functions. */
function kept(readers) {
  const seen = new Set(readers.map(([kryo]) => kryo));
  for (const object of seen) {
    const inside = object instanceof Map || object instanceof Set ? [...object].flat() : Object.values(object);
    for (const each of inside)
      if (typeof each === "object" && each !== null && !ArrayBuffer.isView(each)) seen.add(each);
  }
  return seen.size;
}

test("a second pass over the vectors of all suites compiles nothing and keeps nothing", { timeout: 200_000 }, () => {
  let compiled = 0;
  const construct = (target, args) => {
    compiled++;
    return new target(...args);
  };
  const readers = SETUPS.map((setup) => [setup.create(), seedsOf(setup, setup.create())]);
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  pass(readers);
  const first = [compiled, kept(readers)];
  pass(readers);
  vi.unstubAllGlobals();
  expect(first[0]).toBeGreaterThan(1000);
  expect([compiled, kept(readers)]).toEqual(first);
});
