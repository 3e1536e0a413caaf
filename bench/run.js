import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join, relative } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { build, folder, keepBaseline, root } from "./build.js";
import { chart } from "./chart.js";
import { CODECS, codecsFor } from "./codecs.js";
import { BASELINE, median } from "./compare.js";
import { JAVA_KRYO } from "./java.js";
import { Measurement } from "./measurement.js";
import { RUNTIMES } from "./runtimes.js";
import { footprintTable, growthTable, runtimeTable, setUpTable, summaryTables, workloadTable } from "./tables.js";
import { WORKLOADS } from "./workloads.js";

const EXTRAS = ["footprint", "growth"];
const GROWING = ["orders", "shapes", "tweets", "short-ascii", "long-ascii", "cjk", "doubles", "ints"];
const RESULTS = /(?<=<!-- results -->\n).*(?=<!-- end of results -->)/s;

function count(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Use a whole number above 0.");
  return Number(text);
}

const options = new Command("npm run bench --")
  .description("Times kryo-ts beside its peers.")
  .addOption(
    new Option("-w, --workloads <names...>", "what to measure").choices([...Object.keys(WORKLOADS), ...EXTRAS]),
  )
  .addOption(new Option("-c, --codecs <names...>", "what to time").choices(Object.keys(CODECS)))
  .addOption(new Option("-r, --runtimes <names...>", "where to run").choices(Object.keys(RUNTIMES)))
  .option("-q, --quick", "one run, with no Java, other runtime, large graph, footprint or growth unless it is named")
  .option("--runs <count>", "how many runs each median is taken over (default: 3)", count)
  .option("--rounds <count>", "how many turns each codec gets in a run", count, 24)
  .option("--cpu", "count CPU time, which is steadier on a busy machine; Java's stays wall-clock time")
  .option("--keep [package]", "keep the last build, or the built package in a folder, as the baseline")
  .option("-b, --baseline", "also time each set-up of kryo-ts from the baseline")
  .option("--no-build", "use the last build")
  .addOption(
    new Option("--docs", "update docs/performance.md and its chart").conflicts([
      "workloads",
      "codecs",
      "runtimes",
      "quick",
      "baseline",
    ]),
  )
  .parse()
  .opts();

const { quick, runs = quick ? 1 : 3 } = options;
const chosen =
  options.workloads ??
  [...Object.keys(WORKLOADS), ...EXTRAS].filter((name) => !quick || (name in WORKLOADS && !WORKLOADS[name].scale));
const codecs = options.codecs ?? Object.keys(CODECS).filter((name) => !(quick || options.cpu) || name !== "java-kryo");
const timing = {
  clock: options.cpu ? "cpu" : "wall",
  rounds: options.rounds,
  largeRounds: 1,
  roundTime: 10,
  warmUpTime: 320,
};

const withBaseline = (names) =>
  names.flatMap((name) => (options.baseline && CODECS[name].role === "ours" ? [name, name + BASELINE] : [name]));

/** On the first runtime everything runs. On the others, the main workloads run with the main set-ups. */
function plan(runtime, isFirst) {
  const isMain = (name) =>
    (CODECS[name].role === "peer" && name !== "class-transformer") || /^kryo-ts(:no-constructors|:pooled)?$/.test(name);
  return chosen
    .filter((name) => name in WORKLOADS && (isFirst || WORKLOADS[name].main))
    .map((name) => [name, codecsFor(WORKLOADS[name], isFirst ? codecs : codecs.filter(isMain))])
    .filter(([, names]) => names.length > 0)
    .map(([name, names]) => new Measurement(name, withBaseline(names), runtime));
}

/** Sets kryo-ts and the fastest peer of each workload against themselves at 100 times the size. */
async function growth(measurements) {
  const find = (name) => measurements.find(({ workload, names }) => workload === name && names.includes("kryo-ts"));
  const pairs = [];
  for (const base of GROWING.map(find).filter(Boolean)) {
    const names = withBaseline(["kryo-ts", base.rival()?.name].filter(Boolean));
    const { growsFrom = 1 } = base.traits;
    const at = (scale) => new Measurement(base.workload, names, base.runtime, scale);
    const pair = [growsFrom === 1 ? base : at(growsFrom), at(growsFrom * 100)];
    for (const each of pair) if (each !== base) await each.run({ ...timing, largeRounds: 3 });
    if (options.baseline) console.log(`${workloadTable(pair[1], `#### ${base.title}, large`)}\n`);
    pairs.push(pair);
  }
  const graphs = ["graph", "large-graph"].map(find);
  return growthTable(graphs.every(Boolean) ? [...pairs, graphs] : pairs);
}

function footprint() {
  const probe = (name) =>
    JSON.parse(execFileSync(process.execPath, ["--expose-gc", join(root, "bench/probe.js"), name]));
  const starts = Array.from({ length: 9 }, () => probe("startup"));
  const [importing, firstWrite] = ["importing", "firstWrite"].map((key) => median(starts.map((start) => start[key])));
  return footprintTable({ importing, firstWrite, ...probe("retention"), ...probe("ownCode") });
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

if (options.keep) await keepBaseline(options.keep === true ? undefined : options.keep);
if (options.build) await build();
const runtimes = [];
for (const name of options.runtimes ?? (quick ? ["node"] : Object.keys(RUNTIMES)))
  runtimes.push(await RUNTIMES[name]());
const plans = runtimes.map((runtime, index) => plan(runtime, index === 0));

for (let run = 1; run <= runs; run++) {
  for (const each of plans.flat()) {
    await each.run(timing);
    const heading = `${each.title}, on ${each.runtime.title}, after ${Math.round(process.uptime())} s`;
    console.log(run === runs ? `${workloadTable(each, heading)}\n` : `Run ${run} of ${runs}: ${heading}`);
  }
}

const [main, ...others] = plans;
const summary = [
  `${runtimes[0].title} on ${cpus().length} cores of ${cpus()[0].model.trim()} (${process.platform}); Java Kryo ${JAVA_KRYO}. ` +
    `${runs === 1 ? "One run" : `The median of ${runs} runs`}, in ${options.cpu ? "CPU" : "wall-clock"} time.`,
  ...summaryTables(main),
  ...setUpTable(main),
  ...others.flatMap((measurements, index) => runtimeTable(runtimes[index + 1], measurements)),
  ...(chosen.includes("growth") ? await growth(main) : []),
  ...(chosen.includes("footprint") ? footprint() : []),
];
const report = `${[...summary, "### Every codec", ...main.map((each) => workloadTable(each))].join("\n\n")}\n`;
const image = chart(main.filter(({ traits }) => !traits.fresh));
writeFileSync(join(folder, "results.md"), report);
writeFileSync(join(folder, "results.svg"), image);
if (options.docs) updateDocs(report, image);
if (!options.codecs || chosen.some((name) => EXTRAS.includes(name))) console.log(`${summary.join("\n\n")}\n`);
console.log(`Done in ${Math.round(process.uptime())} s. See ${relative(root, folder)}/results.md and results.svg.`);
