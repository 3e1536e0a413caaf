// Runs the seeds and what the fuzzer added to them once more, and prints how many lines of the library they reach.
import { readdirSync, readFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { createRequire } from "node:module";
import { join } from "node:path";

const [folder] = process.argv.slice(2);
const bundle = join(folder, "bundle.js");

const session = new Session();
session.connect();
await session.post("Profiler.enable");
await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
const { replay } = createRequire(import.meta.url)(bundle);
for (const kind of ["seeds", "corpus"]) {
  for (const name of readdirSync(join(folder, kind))) await replay(name, join(folder, kind, name));
}
const { result } = await session.post("Profiler.takePreciseCoverage");

const source = readFileSync(bundle, "utf8");
const ranges = result.find(({ url }) => url.endsWith("/bundle.js")).functions.flatMap(({ ranges }) => ranges);
const reached = new Uint8Array(source.length);
// Inner ranges override those around them.
ranges.sort((a, b) => b.endOffset - b.startOffset - (a.endOffset - a.startOffset));
for (const { startOffset, endOffset, count } of ranges) reached.fill(Math.sign(count), startOffset, endOffset);

const areas = {};
let area;
for (const { 0: line, index } of source.matchAll(/\S.*/g)) {
  if (/^\/\/ \S+\.ts$/.test(line)) area = /^\/\/ (src\/(mirror\/)?[\w-]+)\//.exec(line)?.[1];
  if (!area || !/^\w/.test(line)) continue;
  areas[area] ??= { lines: 0, reached: 0 };
  areas[area].lines++;
  areas[area].reached += reached[index];
}
for (const counts of Object.values(areas)) counts.percent = Math.floor((100 * counts.reached) / counts.lines);
console.table(areas);
