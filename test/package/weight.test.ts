import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { installed, manifest, places, workspace } from "./support/consumer.js";
import { node, npmInstall } from "./support/process.js";
import { ROOT } from "./support/tools.js";

const MINIMAL = `
  import { Kryo, Serializable, Tag, t } from "kryo-ts";
  @Serializable({ name: "com.acme.Point" })
  class Point {
    @Tag(1, t.int) x = 7;
  }
  const kryo = new Kryo();
  console.log(String(kryo.read(kryo.write(new Point()), Point).x));`;

const STREAMS = `
  import { Input, Output } from "kryo-ts";
  const output = new Output();
  output.writeString("7");
  console.log(new Input(output.toBytes()).readString());`;

const ERROR = `
  import { KryoError } from "kryo-ts";
  console.log(new KryoError("limit", "7").reason);`;

async function bundle(name, source) {
  const folder = workspace(`bundle ${name}`, { "app.ts": source });
  const { outputFiles, metafile } = await build({
    entryPoints: [join(folder, "app.ts")],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
    metafile: true,
  });
  const [{ text, contents }] = outputFiles;
  writeFileSync(join(folder, "app.js"), text);
  const gzipped = gzipSync(contents, { level: 9 }).length;
  return { folder, text, gzipped, files: Object.keys(Object.values(metafile.outputs)[0].inputs) };
}

describe("a browser bundle", () => {
  test.for([
    ["KryoError alone", 2_000, ERROR],
    ["Input and Output alone", 12_000, STREAMS],
    ["a minimal application", 96_000, MINIMAL],
  ])("of %s works and is under %i bytes gzipped", async ([name, most, source]) => {
    const { folder, text, gzipped } = await bundle(name, source);
    console.log(`${name}: ${text.length} bytes, and ${gzipped} gzipped`);
    expect(await node(folder, "app.js")).toBe("7\n");
    expect(gzipped).toBeLessThan(most);
  });

  test("of a minimal application has no hosts, command, compression, object stream or part for Node", async () => {
    const { text, files } = await bundle("contents", MINIMAL);
    expect(
      text.match(/scala\.|org\.apache|redisson|kryonet|CAFEBABE|--schema|"node:|ucs2Write|getBuiltinModule/gi),
    ).toBeNull();
    expect(files.filter((path) => /dist\/(embedded|chunks|src)\/|deflate/.test(path))).toEqual([]);
  });
});

/** The bytes of all files, each once however many links it has, and the disk space that they take. */
function sizeOf(folder) {
  const entries = readdirSync(folder, { recursive: true }).map((path) => lstatSync(join(folder, path)));
  const files = [...new Map(entries.map((entry) => [entry.ino, entry])).values()].filter((entry) => entry.isFile());
  const sum = (sizeOfOne) => files.reduce((total, file) => total + sizeOfOne(file), 0);
  return { bytes: sum(({ size }) => size), disk: sum(({ size }) => Math.ceil(size / 4096) * 4096) };
}

describe.for([
  ["a plain install", 15, []],
  ["an install with --omit=optional", 4, ["--omit=optional"]],
])("%s", ([name, megabytes, flags]) => {
  const folder = join(places.folder, `under ${megabytes}`);
  const command = (...args) => node(folder, join("node_modules/kryo-ts", manifest.bin["kryo-ts"]), ...args);
  const example = (file) => join(ROOT, "examples/migration", file);

  test(`is under ${megabytes} MB, and its command reads Java sources`, async () => {
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "private": true }');
    await npmInstall(folder, places.tarball, ...flags);
    const { bytes, disk } = sizeOf(join(folder, "node_modules"));
    console.log(`${name}: ${bytes} bytes, and ${disk} on disk`);
    expect(bytes).toBeLessThan(megabytes * 1e6);
    expect(disk).toBeLessThan(megabytes * 2 ** 20);
    await command("mirror", example("java/com/acme/dto"), "--out", "dto.ts");
    expect(readFileSync(join(folder, "dto.ts"), "utf8")).toContain("class Order");
  });

  test(flags.length === 0 ? "runs a schema module" : "says what a schema module needs", async () => {
    const checked = command("check", "--schema", "dto.ts", "--update");
    const snapshot = checked.then(() => readFileSync(join(folder, "kryo-snapshot.json"), "utf8"));
    if (flags.length === 0) await expect(snapshot).resolves.toContain("com.acme.dto.Order");
    else await expect(snapshot).rejects.toThrow(/npm install .*esbuild/);
  });
});

test("a stack trace leads through the source maps to the line that threw", async () => {
  const folder = workspace("maps", {
    "fail.js": `
      import { DeflateSerializer } from "kryo-ts";
      try { new DeflateSerializer(undefined, { compressionLevel: 10 }); } catch ({ stack }) { console.log(stack); }`,
  });
  const [, file, line] = /kryo-ts\/(src\/\S+\.ts):(\d+)/.exec(await node(folder, "--enable-source-maps", "fail.js"));
  const source = readFileSync(join(places.repository, file), "utf8");
  expect(source.split("\n")[line - 1]).toContain("compressionLevel is");
  expect(JSON.parse(readFileSync(join(installed, "dist/main/deflate.js.map"))).sourcesContent).toContain(source);
});

test("what is built into the package has its licence there", () => {
  const licences = readFileSync(join(installed, "dist/embedded/LICENSES.txt"), "utf8");
  for (const name of ["commander", "chevrotain", "java-parser", "pako"]) expect(licences).toContain(` ${name} `);
});
