// Measures streaming: `node bench/streams.js`. It needs 1 GB in the temporary folder.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load } from "./build.js";
import { openKryo } from "./codecs.js";
import { duration, table } from "./tables.js";
import { makeValue } from "./workloads.js";

const MEGABYTE = 1e6;
const PIECE_SIZE = 16_384;

// The build has a process of its own, or its memory would be counted.
if (!process.argv.includes("--no-build")) {
  const script = `await (await import(${JSON.stringify(import.meta.resolve("./build.js"))})).build();`;
  execFileSync(process.execPath, ["--input-type=module", "--eval", script], { stdio: "inherit" });
}
const { Input, readValues } = await load("kryo-ts");
const { fileSource, readValuesFromFile, writeValuesToFile } = await load("kryo-ts/node");
const { kryo, form } = await openKryo({});
const { orders } = makeValue("orders", form);
const roundSize = orders.reduce((size, order) => size + kryo.write(order).length, 0);

/** Runs `action`, which calls `tick` for each value, and gives its time and the process's peak size in each quarter. */
async function watch(name, count, action) {
  const peaks = [0, 0, 0, 0];
  let seen = 0;
  const start = performance.now();
  await action(() => {
    const quarter = Math.floor((4 * seen++) / count);
    if (seen % 5000 === 0) peaks[quarter] = Math.max(peaks[quarter], process.memoryUsage.rss());
  });
  if (seen !== count) throw new Error(`${name} saw ${seen} of ${count} values`);
  return [
    name,
    `${((performance.now() - start) / 1000).toFixed(1)} s`,
    peaks.map((peak) => Math.round(peak / MEGABYTE)).join(", "),
  ];
}

async function largeFile(path) {
  const count = Math.ceil(1e9 / roundSize) * orders.length;
  function* produce(tick) {
    for (let index = 0; index < count; index++) {
      tick();
      yield orders[index % orders.length];
    }
  }
  const rows = [
    await watch("writeValuesToFile", count, (tick) => writeValuesToFile(kryo, path, produce(tick))),
    await watch("readValuesFromFile", count, async (tick) => {
      for await (const _ of readValuesFromFile(kryo, path)) tick();
    }),
    await watch("Input on fileSource", count, (tick) => {
      const input = new Input(fileSource(path));
      for (; !input.end(); tick()) kryo.readClassAndObject(input);
      input.close();
    }),
  ];
  console.log(`A file of ${Math.round(statSync(path).size / MEGABYTE)} MB, ${count} orders\n`);
  console.log(`${table(["Call", "Time", "Peak process size in each quarter, MB"], rows)}\n`);
}

async function* inPieces(bytes) {
  for (let start = 0; start < bytes.length; start += PIECE_SIZE) yield bytes.subarray(start, start + PIECE_SIZE);
}

async function largeValue(megabytes) {
  const list = Array.from({ length: Math.round((megabytes * MEGABYTE) / roundSize) }, () => orders).flat();
  const bytes = kryo.write(form.object("Orders", { orders: list }));
  const times = [];
  for (const source of [[bytes], inPieces(bytes)]) {
    const start = performance.now();
    for await (const value of readValues(kryo, source)) {
      if (value.orders.length !== list.length) throw new Error("The value came back changed");
    }
    times.push(duration(performance.now() - start));
  }
  return [`${Math.round(bytes.length / MEGABYTE)} MB`, ...times];
}

const folder = mkdtempSync(join(tmpdir(), "kryo-bench-"));
try {
  await largeFile(join(folder, "orders.bin"));
} finally {
  rmSync(folder, { recursive: true });
}
const rows = [];
for (const megabytes of [12.5, 25, 50, 100]) rows.push(await largeValue(megabytes));
console.log(table(["One list of orders", "In one piece", "In 16 kB pieces"], rows));
