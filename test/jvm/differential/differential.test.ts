import { beforeAll, expect, test } from "vitest";
import { resolveKryo } from "../support/index.js";
import { checkBatch } from "./check.js";
import { RELEASES } from "./release.js";

const seed = Number(process.env.KRYO_SEED ?? 1);

/** The releases that hosts use, and the last of each family, get more cases for each package of classes. */
const MOST_USED = ["2.21", "2.24.0", "3.0.3", "4.0.2", "5.6.2", "5.7.1"];

/** The share of cases that Java may fail by itself. More would mean that the generator has gone wrong. */
const maxJavaFailures = (version) => (version === "5.0.0" ? 0.4 : 0.25);

beforeAll(() => resolveKryo(RELEASES));

test.for(RELEASES)("random classes, values and options give the bytes of Kryo %s", async (version) => {
  const cases = MOST_USED.includes(version) ? 15 : 4;
  const { compared, javaFailures, differences } = await checkBatch({ version, seed, models: 20, cases });
  const advice = `see one with: npx tsx test/jvm/differential/run.ts --versions ${version} --show <case>`;
  expect(
    differences.map((each) => `${each.case.name}: ${each.problem}`),
    advice,
  ).toEqual([]);
  expect(javaFailures.length / (compared + javaFailures.length)).toBeLessThan(maxJavaFailures(version));
});
