// The differential test at any size: see README.md.
import { parseArgs } from "node:util";
import "../../support/short-stack.js";
import { runBatch } from "./batch.js";
import { checkBatch } from "./check.js";
import { describeCase } from "./report.js";

const CASES_PER_MODEL = 20;
const MODELS_PER_BATCH = 50;

const { values } = parseArgs({
  options: {
    versions: { type: "string", default: "5.6.2" },
    seed: { type: "string", default: "1" },
    cases: { type: "string", default: "1000" },
    show: { type: "string" },
  },
});

async function show(version: string, name: string): Promise<void> {
  const [seed, model, number] = name.split(".").map(Number);
  const { cases, javaFailures } = await runBatch({ version, seed, models: model + 1, cases: number + 1 });
  const found = [...cases, ...javaFailures].find((each) => each.name === name);
  console.log(found ? `${describeCase(found)}\n${found.problem ?? "Java reads it back."}` : `No case is named ${name}`);
}

/** Each batch takes the next seed, until enough cases have been compared. */
async function run(version: string): Promise<void> {
  const total = { compared: 0, javaFailures: 0, differences: 0 };
  for (let seed = Number(values.seed); total.compared < Number(values.cases); seed++) {
    const models = Math.min(MODELS_PER_BATCH, Math.ceil(Number(values.cases) / CASES_PER_MODEL));
    const { compared, javaFailures, differences } = await checkBatch({ version, seed, models, cases: CASES_PER_MODEL });
    for (const { case: each, problem } of differences) console.log(`${version} ${each.name}: ${problem}`);
    total.compared += compared;
    total.javaFailures += javaFailures.length;
    total.differences += differences.length;
  }
  console.log(
    `${version}: ${total.compared} compared, ${total.differences} differ; Java itself fails ${total.javaFailures} more`,
  );
  if (total.differences > 0) process.exitCode = 1;
}

for (const version of values.versions.split(",")) await (values.show ? show(version, values.show) : run(version));
