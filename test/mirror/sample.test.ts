import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Output } from "kryo-ts";
import { expect, test } from "vitest";
import { readSamples } from "../../src/cli/sample.js";
import { mirror } from "../../src/mirror/index.js";
import { namesIn } from "../../src/mirror/sample.js";
import { loadVectors, vectorsByName } from "../jvm/support/vectors.js";
import { unhex } from "../support/kryo.js";
import { APP_JAR, folderWith, JAR, problemsOf } from "./support.js";

const bytesOf = (name) => Buffer.from(vectorsByName("mirror-app", "5.7.1")(name).hex, "hex");
const classesFor = async (sample, options = {}) =>
  (await mirror([APP_JAR, JAR], { sample, ...options })).classes.toSorted();
const BASKET = ["app.Basket", "app.Basket$2", "app.Basket$3", "app.Basket$3$1"];

test.each([
  ["basket", [...BASKET, "app.Basket$Unit", "app.Basket$Unit$2"]],
  ["comparator", ["app.Basket$4"]],
  ["chunked", [...BASKET, "app.Team$Cache"]],
  // The stack trace mentions app.Flags, and the superclass is named only in the object stream.
  ["outcome", ["app.Declined", "app.Declined$Outcome"]],
])("finds the classes of %s", async (name, classes) => {
  expect(await classesFor([bytesOf(name)])).toEqual(classes);
});

test("finds a class that only Java's object stream names", () => {
  const stream = bytesOf("receipt").subarray(bytesOf("receipt").indexOf("aced0005", "hex"));
  expect(namesIn([stream], new Set(["app.Stored$Receipt"])).known).toEqual(new Set(["app.Stored$Receipt"]));
});

test("finds names that are long, not ASCII or of arrays", () => {
  const names = [`com.acme.${"deep.".repeat(20)}Order`, "com.acme.Maß", "com.acme.Line"];
  const output = new Output();
  for (const [id, name] of [names[0], names[1], `[[L${names[2]};`].entries()) {
    output.writeByte(1);
    output.writeVarInt(id * 100, true);
    output.writeString(name);
  }
  expect([...namesIn([output.toBytes()], new Set(names)).known].sort()).toEqual(names.toSorted());
});

test("Java's vectors name nothing that the jar lacks", async () => {
  const { warnings, classes } = await mirror([JAR], { sample: loadVectors("mirror").map(({ hex }) => unhex(hex)) });
  expect(warnings).toEqual([]);
  expect(classes).toEqual(expect.arrayContaining(["shop.Order", "shop.Generics", "odd.Names", "shop.Annotated"]));
});

test("a class with an id is a root, since data does not name it", async () => {
  await expect(classesFor([unhex("1606")])).rejects.toThrow("give each one's --id");
  expect(await classesFor([unhex("1606")], { id: { "app.Flags": 20 } })).toEqual(["app.Flags"]);
});

test("says which classes of the sample the paths lack", async () => {
  const sample = [Buffer.from("\x01\x00com.acme.Orde\xf2\x01\x01com.lib.Mone\xf9\x01com.not.Clas\xf3", "latin1")];
  expect(await problemsOf({ "A.java": "package com.acme; class Order {}" }, { sample })).toEqual([
    expect.stringMatching(/^warning: The sample names com.lib.Money.* --classpath/),
  ]);
});

test("a sample may be a folder, compressed, or text", async () => {
  const bytes = bytesOf("basket");
  const files = {
    "raw.bin": bytes,
    "more/packed.gz": gzipSync(bytes),
    "hex.txt": Buffer.from(`\ufeff${bytes.toString("hex")}\r\n`, "utf16le"),
    "base64.txt": gzipSync(bytes).toString("base64"),
    "redis.txt": `"${bytes.toString("hex").replace(/../g, "\\x$&")}"\n`,
  };
  const samples = await readSamples([folderWith(files)]);
  expect(samples.map((sample) => Buffer.from(sample))).toEqual(Object.keys(files).map(() => bytes));
  await expect(readSamples([join(folderWith(), "none.bin")])).rejects.toThrow(/Cannot read .*none.bin/);
});
