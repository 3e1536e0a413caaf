import { readFileSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { Kryo } from "kryo-ts";
import { loadEnvelope } from "kryo-ts/envelopes";
import { beforeAll, expect, test } from "vitest";
import { VECTOR_FILE, WORDS, WRITERS } from "../../envelopes/writers.js";
import { hex, unhex } from "../../support/kryo.js";
import { compile, runJava } from "../support/index.js";
import { execute, scratchFolder } from "../support/process.js";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
let classPath: string[];

beforeAll(async () => {
  const list = join(scratchFolder(), "classpath.txt");
  const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath";
  await execute("mvn", ["--batch-mode", "--quiet", "--file", here("pom.xml"), `-Dmdep.outputFile=${list}`, goal]);
  const jars = readFileSync(list, "utf8").split(delimiter);
  rmSync(dirname(list), { recursive: true });
  classPath = [await compile([here("java")], jars), ...jars];
});

async function askJava(requests) {
  const input = requests.map(([action, writer, bytes]) => `${action} ${writer} ${hex(bytes)}\n`).join("");
  return (await runJava(classPath, "envelopes.Envelopes", { input })).split("\n").slice(0, requests.length);
}

// Noise and repeats of every length, which end at every distance from a block's end.
const run = fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 300, size: "medium" }), fc.nat(12));
const mixed = fc
  .array(run, { minLength: 1, maxLength: 12 })
  .map((runs) => Buffer.concat(runs.flatMap(([bytes, repeats]) => Array(1 + repeats).fill(bytes))));
const small = [
  ...Array.from({ length: 30 }, (_, index) => new Uint8Array(index + 1).fill(7)),
  ...fc.sample(mixed, { numRuns: 60, seed: 13 }),
];
const noise = Uint8Array.from(fc.sample(fc.noBias(fc.nat(255)), { numRuns: 70_000, seed: 13 }));
const samples = [...small, noise, new Uint8Array(200_000), Buffer.concat([...small, noise, ...small])];

/** These get the very bytes that Java writes, for values under 64 kB. */
const EXACT = ["GZIPOutputStream", "DeflaterOutputStream", "nowrap", "LZ4Codec", "LZ4BlockOutputStream"];

test("each layer opens what Java wrote, and Java opens what it writes", async () => {
  const cases = [];
  for (const [writer, name] of Object.entries(WRITERS)) {
    const envelope = await loadEnvelope(name);
    // LZ4CodecV2 takes minutes to compress a long value.
    for (const bytes of writer === "LZ4CodecV2" ? small : samples) cases.push({ writer, envelope, bytes });
  }
  const answers = await askJava(
    cases.flatMap(({ writer, envelope, bytes }) => [
      ["wrap", writer, bytes],
      ["unwrap", writer, envelope.wrap(bytes)],
    ]),
  );
  const problems = cases.flatMap(({ writer, envelope, bytes }, index) => {
    const [wrapped, unwrapped] = answers.slice(2 * index, 2 * index + 2);
    const found = [];
    if (hex(envelope.unwrap(unhex(wrapped))) !== hex(bytes)) found.push("we read other bytes");
    if (unwrapped !== hex(bytes)) found.push(`Java read ${unwrapped.slice(0, 100)}`);
    if (EXACT.includes(writer) && bytes.length < 65536 && hex(envelope.wrap(bytes)) !== wrapped)
      found.push("we wrote other bytes");
    return found.map((problem) => `${writer}, ${bytes.length} bytes: ${problem}`);
  });
  expect(problems).toEqual([]);
});

test("the committed vectors are what Java writes", async () => {
  const [short, words] = ["10", WORDS].map((value) => new Kryo().write(value));
  const writers = Object.keys(WRITERS);
  const answers = await askJava(writers.flatMap((writer) => [short, words].map((bytes) => ["wrap", writer, bytes])));
  const vectors = writers.map((writer, index) => [
    writer,
    { short: answers[2 * index], words: answers[2 * index + 1] },
  ]);
  await expect(`${JSON.stringify(Object.fromEntries(vectors), undefined, 2)}\n`).toMatchFileSnapshot(
    fileURLToPath(VECTOR_FILE),
  );
});
