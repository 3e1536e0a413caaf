// Random graphs from the real ObjectOutputStream, through Kryo. KRYO_STREAM_CASES=10000 runs more of them.
import { fileURLToPath } from "node:url";
import { t } from "kryo-ts";
import { parse, stringify } from "kryo-ts/json";
import { Throwable } from "kryo-ts/object-stream";
import { expect, test } from "vitest";
import { Holder, Link, Point, streamKryo } from "../../object-stream/model.js";
import { hex, unhex } from "../../support/kryo.js";
import { compileWithKryo, runJava } from "../support/index.js";
import { show } from "./show.js";

const COUNT = Number(process.env.KRYO_STREAM_CASES ?? 400);

async function askJava(args, input?) {
  const classPath = await compileWithKryo("5.6.2", [fileURLToPath(new URL("java", import.meta.url))]);
  const printed = await runJava(classPath, "stream.Differential", { args, input });
  return printed
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
}

/** Changes about half of the objects and containers in a graph. */
function edit(root, seed) {
  let state = seed + 1;
  const below = (limit) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % limit;
  };
  const newKey = (keys) => {
    const [sample] = keys;
    if (typeof sample !== "string") return typeof sample === "bigint" ? BigInt(below(99)) : undefined;
    // These may be constants of an enum.
    return /^[A-Z]{5}/.test(sample) ? undefined : `N${below(99)}x`;
  };
  const seen = new Set([root]);
  for (const it of seen) {
    const isParent = it instanceof Holder || it instanceof Link || it instanceof Throwable || Array.isArray(it);
    const children = it instanceof Map ? it.values() : isParent ? Object.values(it) : [];
    if (!(it instanceof Throwable)) for (const child of children) seen.add(child);
    if (below(2) === 0) continue;
    if (it instanceof Link) Object.assign(it, { name: `n${below(9)}`, count: below(99), next: new Link() });
    else if (it instanceof Throwable) it.suppressed.push(new Throwable("added"));
    else if (it instanceof Date) it.setTime(below(9999));
    else if (Array.isArray(it)) below(2) ? it.pop() : it.push(t.string.box("pushed"));
    else if (it instanceof Set || it instanceof Map) {
      const key = newKey(it.keys());
      if (key === undefined) it.delete([...it.keys()][0]);
      else if (it instanceof Set) it.add(key);
      else it.set(key, Object.assign(new Point(), { x: below(9), label: "new" }));
    }
  }
  return root;
}

test(`${COUNT} random graphs read as in Java, go back unchanged, and reach Java when copied or changed`, async () => {
  const kryo = streamKryo();
  const cases = await askJava(["write", "0", `${COUNT}`]);
  expect(cases).toHaveLength(COUNT);
  let refused = 0;
  const sent = cases.flatMap(([bytes, values, classes, hasSharedView], seed) => {
    const value = kryo.read(unhex(bytes));
    expect(show(value), `seed ${seed}`).toBe(values);
    expect(hex(kryo.write(value)), `seed ${seed}`).toBe(bytes);
    const copies = [kryo.copy(value), parse(stringify(value, undefined, { kryo }), undefined, { kryo })];
    // A copy has one class for a container and its view, and a Collection's Array cannot follow changes to its Set.
    if (hasSharedView === "true")
      return copies.map((copy) => ({ seed, hex: hex(kryo.write(copy)), values, classes: undefined }));
    const written = copies.map((copy) => ({ seed, hex: hex(kryo.write(copy)), values, classes }));
    try {
      written.push({ seed, hex: hex(kryo.write(edit(value, seed))), values: show(value), classes: undefined });
    } catch (error) {
      // An edit may leave the class of a member in doubt.
      expect(error.message, `seed ${seed}`).toMatch(/could be meant as/);
      refused++;
    }
    return written;
  });

  expect(refused).toBeLessThan(COUNT / 100);
  const described = await askJava(["read"], sent.map((each) => `${each.hex}\n`).join(""));
  for (const [index, { seed, values, classes }] of sent.entries()) {
    expect(described[index][0], `seed ${seed}`).toBe(values);
    if (classes !== undefined) expect(described[index][1], `seed ${seed}`).toBe(classes);
  }
});
