import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join, relative } from "node:path";
import { Command, Option } from "commander";
import { build, folder, root } from "./build.js";
import { chart } from "./chart.js";
import { CODECS } from "./codecs.js";
import { compare, median } from "./compare.js";
import { JAVA_KRYO } from "./java.js";
import { footprintTable, scaleTable, targetTable, workloadTable } from "./tables.js";
import { WORKLOADS } from "./workloads.js";

const SCALES = [1, 10, 100];
const EXTRAS = ["footprint", "growth"];
const RESULTS = /(?<=<!-- results -->\n).*(?=<!-- end of results -->)/s;

const options = new Command("npm run bench --")
  .description("Times kryo-ts beside its peers. Exits with 0 whether or not the targets are met.")
  .addOption(
    new Option("-w, --workloads <names...>", "what to measure").choices([...Object.keys(WORKLOADS), ...EXTRAS]),
  )
  .addOption(new Option("-c, --codecs <names...>", "what to time").choices(Object.keys(CODECS)))
  .option("-q, --quick", "fewer rounds, and no Java, footprint or growth unless they are named")
  .option("--cpu", "count CPU time, which is steadier on a busy machine; leaves out Java")
  .option("--no-build", "use the last build")
  .addOption(
    new Option("--docs", "update docs/performance.md and its chart").conflicts(["workloads", "codecs", "quick"]),
  )
  .parse()
  .opts();

const chosen = options.workloads ?? [...Object.keys(WORKLOADS), ...(options.quick ? [] : EXTRAS)];
const codecs =
  options.codecs ?? Object.keys(CODECS).filter((name) => !(options.quick || options.cpu) || name !== "java-kryo");
const timing = {
  clock: options.cpu ? "cpu" : "wall",
  ...(options.quick ? { rounds: 7, roundTime: 25, warmUpTime: 250 } : { rounds: 15, roundTime: 40, warmUpTime: 500 }),
};

function probe(...args) {
  const flags = ["--expose-gc", "--max-old-space-size=4096"];
  return JSON.parse(
    execFileSync(process.execPath, [...flags, join(root, "bench/probe.js"), ...args], { encoding: "utf8" }),
  );
}

function footprint() {
  const starts = Array.from({ length: 9 }, () => probe("startup"));
  const [importing, firstWrite] = ["importing", "firstWrite"].map((key) => median(starts.map((start) => start[key])));
  return footprintTable({ importing, firstWrite, ...probe("retention") });
}

function growth() {
  const named = chosen.filter((name) => name in WORKLOADS);
  const fits = (workload, scale) => scale < 100 || !["doubles", "ints"].includes(workload) || totalmem() > 12e9;
  const measured = (named.length > 0 ? named : Object.keys(WORKLOADS)).map((workload) => ({
    workload,
    results: SCALES.map((scale) => fits(workload, scale) && probe("scale", workload, String(scale))),
  }));
  return scaleTable(SCALES, measured);
}

function shown(section) {
  console.log(`${section}\n`);
  return section;
}

function updateDocs(report, image) {
  const page = join(root, "docs/performance.md");
  const text = readFileSync(page, "utf8");
  if (!RESULTS.test(text)) throw new Error(`${page} needs the lines <!-- results --> and <!-- end of results -->`);
  writeFileSync(
    page,
    text.replace(RESULTS, () => `\n${report}\n`),
  );
  writeFileSync(join(root, "docs/performance.svg"), image);
}

if (options.build) await build();
const machine = shown(
  `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model.trim()} (${process.platform}); Java Kryo ${JAVA_KRYO}. ` +
    `Each time is the median of ${timing.rounds} rounds of ${timing.roundTime} ms, in ${options.cpu ? "CPU" : "wall-clock"} time.`,
);
const comparisons = [];
const details = [];
for (const workload of chosen.filter((name) => name in WORKLOADS)) {
  const names = codecs.filter((name) => CODECS[name].runs?.(WORKLOADS[workload]) ?? true);
  if (names.length === 0) continue;
  comparisons.push(await compare(workload, names, timing));
  details.push(shown(workloadTable(comparisons.at(-1))));
}
if (chosen.includes("footprint")) details.push(shown(footprint()));
if (chosen.includes("growth")) details.push(shown(growth()));

const targets = comparisons.length > 0 ? [shown(targetTable(comparisons))] : [];
const report = `${[machine, ...targets, ...details].join("\n\n")}\n`;
const image = chart(comparisons);
writeFileSync(join(folder, "results.md"), report);
writeFileSync(join(folder, "results.svg"), image);
console.log(`The tables and the chart are in ${relative(root, folder)}/results.md and results.svg.`);
if (options.docs) updateDocs(report, image);
