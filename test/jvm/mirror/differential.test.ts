import { join } from "node:path";
import { t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { loadJavaClasses, mirror } from "../../../src/mirror/index.js";
import { DeclaredClass } from "../../../src/schema/declared-class.js";
import { registry } from "../../../src/schema/registry.js";
import { rawType } from "../../../src/schema/type.js";
import { folderWith, importModule } from "../../mirror/support.js";
import { typeErrors } from "../../mirror/type-errors.js";
import { hex } from "../../support/kryo.js";
import { build, newKryoFor, runBatch } from "../differential/index.js";

/** MIRROR_MODELS=200 makes a long run. */
const size = { models: Number(process.env.MIRROR_MODELS ?? 6), cases: 15 };

function lookUp(name) {
  const [javaClass] = registry.withName(name);
  return javaClass instanceof DeclaredClass ? javaClass.valueClass : rawType(javaClass);
}

/** The cases whose bytes differ from Java's, when read and rewritten, or when built here from nothing. */
function differences(cases) {
  expect(cases.length).toBeGreaterThan((size.models * size.cases) / 2);
  return cases.flatMap((each) => {
    const { name, bytes, setup } = each;
    try {
      const kryo = newKryoFor(setup, lookUp);
      if (hex(kryo.write(kryo.read(bytes, t.any.exact))) !== hex(bytes)) return [`${name}: rewritten differently`];
      return hex(kryo.write(build(each, true, lookUp))) === hex(bytes) ? [] : [`${name}: written differently`];
    } catch (error) {
      return [`${name}: ${error.cause?.stack ?? error.message}`];
    }
  });
}

describe("random classes give Java's bytes", () => {
  const modules = [];

  test.each([
    ["5.6.2", 401],
    ["4.0.3", 402],
    ["2.21", 404],
  ])("through the one module that their sources and class files generate, on %s", async (version, seed) => {
    const { sources, classes, cases } = await runBatch({ version, seed, ...size });
    const { text, warnings } = await mirror([sources]);
    expect(warnings).toEqual([]);
    expect((await mirror([classes])).text).toBe(text);
    modules.push(join(folderWith({ "dto.ts": text }), "dto.ts"));
    await importModule(text);
    expect(differences(cases)).toEqual([]);
  });

  test.each([false, true])("from modules that pass tsc --strict (experimentalDecorators: %s)", (legacy) => {
    expect(modules).not.toEqual([]);
    expect(typeErrors(modules, legacy)).toEqual([]);
  });

  test("through the loader", async () => {
    const { classes, cases } = await runBatch({ version: "5.6.2", seed: 403, ...size });
    expect((await loadJavaClasses([classes])).problems).toEqual([]);
    expect(differences(cases)).toEqual([]);
  });
});
