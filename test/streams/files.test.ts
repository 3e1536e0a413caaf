import {
  chmodSync,
  closeSync,
  lstatSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Input, Output } from "kryo-ts";
import {
  fileSink,
  fileSource,
  readValueFromFile,
  readValuesFromFile,
  writeFileAtomically,
  writeValuesToFile,
  writeValueToFile,
} from "kryo-ts/node";
import { beforeEach, expect, test } from "vitest";
import { backToBack, collect, Event, events, kryo } from "./model.js";

let folder = "";
let path = "";

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "kryo-files-"));
  path = join(folder, "événements 1.bin");
  return () => rmSync(folder, { recursive: true });
});

const contents = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));

test("one value goes to a file and back", async () => {
  await writeValueToFile(kryo, pathToFileURL(path), new Event(1, "a"));
  expect(readFileSync(path)).toEqual(backToBack([new Event(1, "a")]));
  expect(await readValueFromFile(kryo, path, { type: Event })).toEqual(new Event(1, "a"));
});

test("many values go to a file and back, and none make an empty file", async () => {
  for (const values of [events(20_000), []]) {
    await writeValuesToFile(kryo, path, values);
    expect(readFileSync(path).equals(backToBack(values))).toBe(true);
    expect(await collect(readValuesFromFile(kryo, path))).toEqual(values);
  }
});

test("a file can be rewritten from itself", async () => {
  await writeValuesToFile(kryo, path, events(20_000));
  await writeValuesToFile(kryo, path, readValuesFromFile(kryo, path), { framing: "varint" });
  expect(await collect(readValuesFromFile(kryo, path, { framing: "varint" }))).toHaveLength(20_000);
});

test("a failed write leaves the old file and nothing else", async () => {
  writeFileSync(path, "old");
  await expect(writeValuesToFile(kryo, path, [...events(20_000), {}])).rejects.toMatchObject({ name: "KryoError" });
  expect(contents()).toEqual(["old"]);
});

test("replacing keeps the permissions and goes through links", async () => {
  const link = join(folder, "link");
  symlinkSync("événements 1.bin", link);
  await writeFileAtomically(link, "first");
  chmodSync(path, 0o640);
  await writeFileAtomically(link, ["se", Buffer.from("cond")]);
  expect([contents(), lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([
    ["second", "second"],
    true,
    0o640,
  ]);
});

test("file failures name the file and carry the system's error", async () => {
  const missing = join(folder, "no", "file");
  const actions = [
    () => readValueFromFile(kryo, missing),
    () => collect(readValuesFromFile(kryo, missing)),
    () => writeValueToFile(kryo, missing, 1),
    async () => fileSource(missing),
    async () => fileSink(missing),
  ];
  for (const action of actions) {
    const message = expect.stringContaining(`"${missing}": ENOENT: no such file or directory.`);
    await expect(action()).rejects.toMatchObject({ code: "io", message, cause: { code: "ENOENT" } });
  }
  await expect(writeFileAtomically(folder, "")).rejects.toMatchObject({ cause: { code: "EISDIR" } });
});

test("Output and Input work on files synchronously", () => {
  const values = [...events(20_000), new Event(1, "é".repeat(200_000))];
  writeFileSync(path, "old");
  const output = new Output(fileSink(path));
  for (const value of values) kryo.writeClassAndObject(output, value);
  expect(readFileSync(path, "utf8")).toBe("old");
  output.close();
  expect(readFileSync(path).equals(backToBack(values))).toBe(true);

  const input = new Input(fileSource(path));
  const read = [];
  while (!input.end()) read.push(kryo.readClassAndObject(input));
  input.close();
  expect(read).toEqual(values);
  expect(() => input.readByte()).toThrow("The file is closed");
});

test("a discarded sink leaves nothing", () => {
  const sink = fileSink(path);
  sink.write(Uint8Array.of(1));
  sink.discard();
  sink.close();
  expect(contents()).toEqual([]);
});

test("a descriptor stays open", () => {
  const descriptor = openSync(path, "w");
  for (const text of ["a", "b"]) {
    const sink = fileSink(descriptor);
    sink.write(Buffer.from(text));
    sink.close();
  }
  closeSync(descriptor);
  expect(contents()).toEqual(["ab"]);
});
