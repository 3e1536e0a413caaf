import { expect, test } from "vitest";
import { runEdits } from "./random-edits.js";

const first = Number(process.env.KRYO_SEED ?? 1);
const count = Number(process.env.KRYO_CASES ?? 1000);

test.each(["5.6.2", "4.0.2"])("the same edits give the same classes as in Kryo %s, or a refusal", async (version) => {
  const { counts, problems } = await runEdits(version, first, count);
  if (process.env.KRYO_CASES) console.log(version, counts);
  expect(problems.slice(0, 12), `${problems.length} problems`).toEqual([]);
  for (const { sameBytes, refused } of Object.values(counts)) {
    expect(sameBytes).toBeGreaterThan(count / 2);
    expect(refused).toBeLessThan(count / 20);
  }
});
