import { expect, test } from "vitest";
import { bytesOf, javaRuns } from "../../io/scripts.js";
import { readInJava, suiteSettings } from "../support/index.js";

test.for(suiteSettings("io").versions)("the streams of Kryo %s read what ours write", async (version) => {
  const runs = javaRuns(version).filter(({ corrupt }) => !corrupt);
  const written = runs.map(({ name, steps, options }) => [name, bytesOf(steps, options)]);
  expect(await readInJava("io", version, written)).toEqual([]);
});
