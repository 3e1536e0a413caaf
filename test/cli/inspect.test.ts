import fc from "fast-check";
import { Kryo, t } from "kryo-ts";
import { afterEach, describe, expect, test, vi } from "vitest";
import { inspect } from "../../src/cli/inspect/index.js";
import { loadVectors, vectorsByName } from "../jvm/support/vectors.js";
import { hex } from "../support/kryo.js";

afterEach(() => vi.restoreAllMocks());

/** What the command prints without a schema, and the message that it fails with. No class is declared here. */
async function inspected(text, flags = {}) {
  const printed = { stdout: "", stderr: "", failure: undefined };
  for (const stream of ["stdout", "stderr"]) {
    vi.spyOn(process[stream], "write").mockImplementation((piece) => {
      printed[stream] += piece;
      return true;
    });
  }
  await inspect(text, { hex: true, ...flags }).catch((error) => {
    if (error.name !== "KryoError") throw error;
    printed.failure = error.message;
  });
  return printed;
}

const shared = new Kryo({ references: true });
const core = vectorsByName("core", "5.6.2");

test("shows the JDK's values with their offsets and references", async () => {
  const list = [new Map([["a", t.short.box(1)]]), new Float32Array([0.1]), "a"];
  list.push(list);
  expect((await inspected(hex(shared.write(list)), { references: true })).stdout).toMatchInlineSnapshot(`
    " 0  java.util.ArrayList #0 (4 elements)
    23    [0]: java.util.HashMap #1 (1 entry)
    44      key: #2 "a"
    48      value: Short 1
    51    [1]: float[] #3 (1 element) 0.1
    61    [2]: -> #2 String "a"
    63    [3]: -> #0 java.util.ArrayList
    "
  `);
});

test("escapes control characters", async () => {
  const { stdout } = await inspected(hex(shared.write("\x1b[2J\x9b\u202e\n")), { references: true });
  expect(stdout).toBe(' 0  #0 "\\u001b[2J\\u{9b}\\u{202e}\\n"\n');
});

test("what is shared or deep does not explode", async () => {
  let doubling = ["x".repeat(100_000)];
  for (let level = 0; level < 500; level++)
    doubling = [doubling, doubling, doubling[0][0]?.length === 1 ? doubling[0] : doubling[2]];
  const { stdout, failure } = await inspected(hex(shared.write(doubling)), { references: true, all: true });
  expect(failure).toBeUndefined();
  expect(stdout.length).toBeLessThan(300_000);
});

describe("compatible data describes itself", () => {
  const vectors = loadVectors("core", "5.6.2").filter(({ name }) => /^order: compatible/.test(name));

  test.for(vectors.filter(({ options }) => options.defaultSerializer.readUnknown !== false))(
    "$name",
    async (vector) => {
      const { stdout, failure } = await inspected(vector.hex, { references: vector.options.references });
      expect(failure).toBeUndefined();
      expect(stdout).toMatch(/ customer: (#\d+ )?"Zoë"\n/);
      expect(stdout).toMatch(/ sku: (#\d+ )?"tea"\n/);
      expect(stdout).toMatch(/ status: class id \d+ ordinal 1 \(guessed to be an enum\)\n/);
    },
  );

  test("and says what it guessed", async () => {
    const { stdout } = await inspected(vectorsByName("mirror", "5.6.2")("generics, compatible").hex);
    expect(stdout).toContain('list: java.util.ArrayList (2 elements) (guessed to hold String)\n218        [0]: "a"\n');
  });

  test("before Kryo 5, only by its fields' names", async () => {
    const vector = loadVectors("versions", "4.0.3").find(({ name }) => /compatible/.test(name));
    const { stdout, stderr } = await inspected(vector.hex, { version: "4" });
    expect(stdout).toMatch(/ \w+: \(\d+ bytes?\) .* \(not read\)\n/);
    expect(stderr).toContain("cannot be read without --schema");
  });
});

test("says where it stopped, and which class is missing", async () => {
  const named = await inspected(vectorsByName("mirror", "5.6.2")("order, field").hex);
  expect(named.stdout).toBe("  0  shop.Order (unfinished)\n");
  expect(named.failure).toMatch(/^Stopped at byte 12 of 259\.\n.*"shop\.Order".*--schema/);
  expect((await inspected(core("order: tagged references=false").hex)).failure).toContain("which class has id 20");
});

test("names the releases and reference settings that read cleanly", async () => {
  const { failure } = await inspected(hex(new Kryo({ version: "4" }).write(["tea", 1.5])));
  expect(failure).toContain("The bytes read cleanly with:\n  --version 4 --references\n  --version 3 --references\n");
  expect(failure).not.toContain("--no-references\n");
});

test("damaged data ends in a tree or a message", async () => {
  const bytes = Buffer.from(core("order: compatible references").hex, "hex");
  const damage = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, byte) => {
    const { stdout, failure } = await inspected(hex(bytes.with(at, byte)), { references: true });
    expect(stdout + (failure ?? "")).toMatch(/^[\P{Cc}\n]+$/u);
  });
  await fc.assert(damage, { seed: 1, numRuns: 25 });
});
