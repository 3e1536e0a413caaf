import { expect, test } from "vitest";
import { runInSmallHeap } from "./small-heap.js";

const timeout = 300_000;

test("hostile input ends within a heap of 256 MB", { timeout }, () => {
  expect(runInSmallHeap("hostile.ts", ["--expose-gc"])).toEqual([
    "two billion nulls: limit",
    "two billion objects without fields: limit",
    "a million objects without fields: value",
    "a million objects of 50 objects without fields: limit",
    "lists of a million nulls: limit",
    "nested sizes of lists: limit",
    "nested sizes of arrays: limit",
    "nested sizes of maps: limit",
    "4 GB deflated: limit",
    "nested chunks: value",
    "new class names: unknown-class",
    "new class literals: value",
    "new field names: value",
    "peak: under 500 MB",
  ]);
});

test("a value that does not fit a heap of 256 MB ends in a limit, and one that fits opens", { timeout }, () => {
  expect(runInSmallHeap("heavy.ts")).toEqual([
    "a million heavy constructors: limit",
    "constructors of 400 kB: limit",
    "1.5 million empty maps: limit",
    "3 million empty byte arrays: limit",
    "a chain of 10 million: limit",
    "500,000 empty maps: 500000",
    "500,000 empty maps again, over the garbage: 500000",
    "10 million integers: 10000000",
    "beside 200 MB: 20000",
  ]);
});

test("mixed calls and failures keep nothing and compile nothing anew", { timeout }, () => {
  expect(runInSmallHeap("soak.ts", ["--expose-gc"])).toEqual(["heap: flat", "compiled later: 0"]);
});
