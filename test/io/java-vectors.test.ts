import { describe, expect, test } from "vitest";
import suite from "../jvm/io/suite.json" with { type: "json" };
import { bytesOf, expectSteps, javaRuns } from "./scripts.js";

const BROKEN_IN_JAVA = /^(one ascii character|(wide varints|varlongs) on \[unsafe|arrays on \[bytebuffer, little)/;

describe.for(suite.versions)("the streams of Kryo %s", (version) => {
  const runs = javaRuns(version);

  test("write and read the same bytes as ours", () => {
    const sound = runs.filter(({ corrupt }) => !corrupt);
    expect(sound.length).toBeGreaterThan(15);
    for (const { name, steps, options, hex } of sound) {
      for (const size of [1, 1 << 14])
        expect(Buffer.from(bytesOf(steps, options, size)).toString("hex"), name).toBe(hex);
      expectSteps(steps, Buffer.from(hex, "hex"), options);
    }
  });

  test("fail to read their own bytes only where Java is known to be broken, and there ours work", () => {
    for (const { name, steps, options } of runs.filter(({ corrupt }) => corrupt)) {
      expect(name).toMatch(BROKEN_IN_JAVA);
      expectSteps(steps, bytesOf(steps, options), options);
    }
  });
});
