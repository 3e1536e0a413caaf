import { expect, test } from "vitest";
import { cases } from "../../versions/cases.js";
import { loadVectors, readInJava, suiteSettings } from "../support/index.js";

test.for(suiteSettings("versions").versions)("Kryo %s reads what we write", async (version) => {
  const written = loadVectors("versions", version).map(({ name }) => {
    const { writer, value } = cases[name];
    return [name, writer(version).write(value())];
  });
  expect(await readInJava("versions", version, written)).toEqual([]);
});
