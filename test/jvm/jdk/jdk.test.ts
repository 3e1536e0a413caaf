import { Charset, java, t } from "kryo-ts";
import { expect, test } from "vitest";
import { cycles } from "../../jdk/cycles.js";
import { casesOf, writeAll } from "../../jdk/samples.js";
import { newKryo } from "../../support/kryo.js";
import { readInJava } from "../support/index.js";
import { suiteSettings } from "../support/suites.js";

function handMade(version) {
  const kryo = newKryo({ version, references: true });
  const values = {
    ...cycles(),
    // Their classes are unknown here, so they go as plain Charsets.
    "other charsets": t.array(t.any).box([new Charset("windows-1252"), new Charset("IBM037")]),
    Set12: java.SetOf.box(new Set(["b", "a"])),
    SetN: java.SetOf.box(new Set(["c", "a", "b"])),
    MapN: java.MapOf.box(new Map(Object.entries({ b: 2, a: 1 }))),
  };
  return Object.entries(values).map(([name, value]) => [name, kryo.write(value)]);
}

test.each(suiteSettings("jdk").versions)("Kryo %s reads the values that are made here", async (version) => {
  const written = casesOf(version).map(({ name, createKryo, fresh }) => [name, writeAll(createKryo(), fresh())]);
  if (version >= "5.6") written.push(...handMade(version));
  expect(await readInJava("jdk", version, written)).toEqual([]);
});
