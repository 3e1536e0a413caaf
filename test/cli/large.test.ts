// Values that are deeper than the stack, or stand for more than the heap holds.
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { Kryo } from "kryo-ts";
import { expect, test } from "vitest";
import { MAIN, project } from "./install.js";

const DEPTH = 100_000;
const chain = (depth) => Buffer.concat([Buffer.alloc(depth, 23), Buffer.of(0)]);

const { folder, path, run } = project({
  "kryo-ts.json": '{ "schema": "link.js" }',
  "link.js":
    'import { defineClass, t } from "kryo-ts"; defineClass(class Link {}, { id: 21, fields: { next: t.any } });',
  "chain.bin": chain(DEPTH),
  "longer.bin": chain(5_000_000),
  "bytes.bin": new Kryo().write(new Uint8Array(20_000_000)),
  "deep.json": "[".repeat(200_000) + "]".repeat(200_000),
  "wide.json": `[${"[],".repeat(3_000_000)}[]]`,
  "repeated.bin": new Kryo({ references: true }).write(Array(400_000).fill("x".repeat(256))),
});

function inSmallHeap(line) {
  const args = ["--max-old-space-size=64", MAIN, ...line.split(" ")];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, stdio: ["ignore", "ignore", "pipe"] });
  return { status, stderr: `${stderr}` };
}

test("a long chain goes through every command, in output that grows with it", () => {
  expect(run("decode chain.bin --out chain.json").status).toBe(0);
  expect(statSync(path("chain.json")).size).toBe(DEPTH * '{"$class":"Link","next":}'.length + "null\n".length);
  expect(run("encode chain.json").bytes.equals(chain(DEPTH))).toBe(true);
  expect(run("convert chain.bin --to-references").bytes).toHaveLength(2 * DEPTH + 1);
  expect(run("inspect chain.bin --html chain.html").status).toBe(0);
  expect(readFileSync(path("chain.html")).length).toBeLessThan(20 * DEPTH);
});

test("decode streams more text than the heap holds", () => {
  expect(inSmallHeap("decode repeated.bin --references --out repeated.json").status).toBe(0);
  expect(statSync(path("repeated.json")).size).toBe(400_000 * 259 + 2);
});

test.for([
  "inspect longer.bin",
  "inspect longer.bin --html longer.html",
  "inspect bytes.bin --all",
  "decode longer.bin",
  "convert longer.bin --to-version 4",
  "encode deep.json",
  "encode wide.json",
])("%s ends in a message when the heap is full", (line) => {
  expect(inSmallHeap(line)).toEqual({ status: 1, stderr: expect.stringContaining("--max-old-space-size") });
});
