import { expect, test } from "vitest";
import { cases } from "../../settings/cases.js";
import { readInJava, suiteSettings } from "../support/index.js";

test.for(suiteSettings("settings").versions)("Kryo %s reads what we write", async (version) => {
  const written = Object.entries(cases).map(([name, { kryo, write, value }]) => [
    name,
    write(kryo({ version }), value()),
  ]);
  expect(await readInJava("settings", version, written)).toEqual([]);
});
