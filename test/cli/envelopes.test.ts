// Values as caches hold them, and as people fetch them.
import { exec, spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { promisify } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { Kryo, t } from "kryo-ts";
import { loadEnvelope } from "kryo-ts/envelopes";
import { describe, expect, test } from "vitest";
import { jsonPieces } from "../../src/cli/json-text.js";
import { WORDS, wrappedBy } from "../envelopes/writers.js";
import { hex } from "../support/kryo.js";
import { MAIN, project, written } from "./install.js";

const { run } = project();
const TEN = Buffer.from("0331b0", "hex");
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const words = `${JSON.stringify(WORDS)}\n`;

describe("decode", () => {
  test.for([
    ["an entry of a map cache", "--host redisson", Buffer.from("000000000000000003000000000000000331b0", "hex")],
    ["a Snappy value that is also a string", "--host redisson", wrappedBy("SnappyCodecV2", "short")],
    ["redis-cli's line break", "", bytesOf(TEN, "\n")],
    ["redis-cli's line break after an envelope", "--envelope lz4", bytesOf(wrappedBy("LZ4Codec", "short"), "\n")],
    ["redis-cli's quoted form", "", '"\\x031\\xb0"\n'],
    ["that form as PowerShell saves it", "", Buffer.from('\ufeff"\\x031\\xb0"\r\n', "utf16le")],
    ["a few zeros, when told", "--envelope auto", bytesOf(TEN, [0, 0])],
  ])("opens %s", ([, flags, input]) => {
    expect(run(`decode ${flags}`.trim(), input)).toMatchObject({ status: 0, stdout: '"10"\n', stderr: "" });
  });

  test("says how it took zeros", () => {
    const padded = bytesOf(TEN, Buffer.alloc(3_000_000), "\n");
    expect(run("decode", padded)).toMatchObject({
      stdout: '"10"\n',
      stderr: expect.stringMatching(/^Left out 3,000,000 zero bytes/),
    });
    expect(run("decode", bytesOf(TEN, [0]))).toMatchObject({
      stdout: '"10"\nnull\n',
      stderr: expect.stringMatching(/^Read 1 zero byte/),
    });
    expect(run("decode", bytesOf([0, 0], TEN))).toMatchObject({
      stdout: 'null\nnull\n"10"\n',
      stderr: expect.stringMatching(/header/),
    });
    const told = run("decode --envelope none", bytesOf(TEN, Buffer.alloc(13)));
    expect(told).toMatchObject({ stdout: `"10"\n${"null\n".repeat(13)}`, stderr: "" });
  });

  test("keeps to plain values that only look wrapped", () => {
    expect(run("decode --hex 02040206").stdout).toBe("2\n3\n");
    expect(run("inspect --framing int32 --hex 0000000403040a81").status).toBe(0);
    expect(run("decode --framing int32 --hex 000000030331b0").stdout).toBe('"10"\n');
  });

  test("finds an envelope without a mark around a long value", async () => {
    const long = Array.from({ length: 300_000 }, (_, index) => Math.imul(index, 0x9e3779b1));
    const bytes = (await loadEnvelope("snappy")).wrap(new Kryo().write(long));
    const { path, run: inFolder } = project();
    expect(inFolder("decode --out long.json", bytes).status).toBe(0);
    expect(readFileSync(path("long.json"), "utf8")).toBe(`${JSON.stringify(long)}\n`);
  });

  test.for([
    ["", "42\n", /the number 42 in plain digits/],
    ["", "\n", /what redis-cli prints in place of one/],
    ["", gzipSync(TEN).subarray(0, 15), /The gzip envelope does not open\. The bytes end too soon/],
    ["", gzipSync(Buffer.from([0x16, 2])), /gzip opened, but Kryo's data in it does not read.*its\.Name=20/],
    ["--envelope zstd", wrappedBy("LZ4Codec"), /look like lz4: name that in --envelope/],
    ["--max-inflated-bytes 2", gzipSync(TEN), /raise --max-inflated-bytes/],
    ["--framing int32", gzipSync(TEN), /start as the envelope gzip does/],
  ])("names the cause: %s %#", ([flags, input, cause]) => {
    expect(run(`decode ${flags}`.trim(), input)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
  });

  test("appends to a log through /dev/stdout", () => {
    const { path } = project({ log: "before\n" });
    const log = openSync(path("log"), "a");
    spawnSync(process.execPath, [MAIN, "decode", "--out", "/dev/stdout"], { input: TEN, stdio: ["pipe", log, "pipe"] });
    closeSync(log);
    expect(readFileSync(path("log"), "utf8")).toBe('before\n"10"\n');
  });
});

describe("decode without a schema", () => {
  const schema = `import { defineClass, t } from "kryo-ts";
    defineClass(class Node {}, { name: "a.Node", fields: { id: t.long, next: t.any, size: t.short } });`;
  const json = '{"$class":"a.Node","$id":1,"id":"7","next":[{"$ref":1}],"size":2}';
  const boxed = (name, value) => ({ $class: `java.lang.${name}`, $value: value });

  test.for(["compatible", "compatible,chunked"])("gives %s data, which describes itself", (serializer) => {
    const encode = `encode -s node.js --references --default-serializer ${serializer}`;
    const { bytes } = project({ "node.js": schema }).run(encode, `${json}\n${json}`);
    const expected = { ...JSON.parse(json), id: boxed("Long", "7"), size: boxed("Short", 2) };
    expect(run("decode --references", bytes).stdout).toBe(`${JSON.stringify(expected)}\n`.repeat(2));
  });

  test("refuses what inspect has to guess", () => {
    const { status, stdout, stderr } = run("decode", written("generics, compatible"));
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/is not declared\. Pass --schema/);
  });
});

test("encode writes an envelope, and convert keeps or changes it", async () => {
  const config = { "kryo-ts.json": '{ "envelope": "map-cache:5,lz4", "maxInflatedBytes": 1000 }' };
  const { bytes } = project(config).run("encode", words);
  expect(hex(bytes.subarray(16))).toBe(hex(wrappedBy("LZ4Codec")));
  const converted = run("convert --to-version 4", bytes).bytes;
  expect((await loadEnvelope("map-cache,lz4")).codec(new Kryo({ version: "4" })).read(converted)).toEqual(WORDS);
  expect(converted.readDoubleLE(0)).toBe(5);
  expect(hex(gunzipSync(run("convert --to-envelope gzip", bytes).bytes))).toBe(hex(new Kryo().write(WORDS)));
  expect(run("encode --envelope auto", words).stderr).toContain("only reads");
});

test("inspect says what it found, and which layer failed", async () => {
  const bytes = (await loadEnvelope("map-cache,gzip,padding:64")).wrap(TEN);
  expect(run("inspect", bytes).stdout).toMatch(
    /^Envelope map-cache: .*\nEnvelope gzip: .* that hold 64\n 0 {2}"10"\n 3 {2}padding \(61 zero bytes\)\n$/,
  );
  expect(run("inspect", bytes.with(-6, 0))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Envelope map-cache: [^\n]*\n$/),
    stderr: expect.stringMatching(/The gzip envelope inside map-cache does not open/),
  });
});

describe("view, as AnotherRedisDesktopManager calls it", () => {
  const line = /^\| Params +\| `(.*)` +\|$/m.exec(
    readFileSync(new URL("../../docs/cli.md", import.meta.url), "utf8"),
  )[1];

  /** Over 8,000 digits go into a file. It shows standard output only if standard error is empty. */
  async function shown(bytes) {
    const digits = hex(bytes);
    const [text, file] =
      digits.length > 8000
        ? ["<Content Too Long, Use {HEX_FILE} Instead!>", project({ ardm_cv_6b: digits }).path("ardm_cv_6b")]
        : [digits, "<Use {HEX} Instead!>"];
    const params = line
      .replace(/"\S*main\.js"/, `"${MAIN}"`)
      .replace(/\{HEX(_FILE)?\}/g, (_, isFile) => (isFile ? file : text));
    const { stdout, stderr } = await promisify(exec)(`"${process.execPath}" ${params}`);
    expect(stderr).toBe("");
    return stdout;
  }

  test("gives JSON for short and long values, and for counters", async () => {
    expect(await shown(wrappedBy("ZStdCodec"))).toBe(words);
    expect(JSON.parse(await shown(new Kryo().write("x".repeat(5000))))).toBe("x".repeat(5000));
    expect(await shown(Buffer.from("42"))).toBe("42\n");
  });

  test("gives the tree and the cure where there is no JSON, within the viewer's buffer", async () => {
    expect(await shown(written("order, field"))).toMatch(/shop\.Order \(unfinished\)[\s\S]*Pass --schema/);
    expect(await shown(new Kryo().write(Array(200_000).fill("åäö"), t.list(t.any)))).toContain("shows the rest");
  });
});

test("JSON in pieces is what JSON.stringify gives", () => {
  const long = fc.constantFrom("😀".repeat(40_000), `a${"😀\n".repeat(50_000)}`);
  const property = fc.property(fc.jsonValue(), long, (json, text) => {
    expect([...jsonPieces([json, text])].join("")).toBe(JSON.stringify([json, text]));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
