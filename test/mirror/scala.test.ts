import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { KryoError } from "kryo-ts";
import { hosts } from "kryo-ts/hosts";
import { describe, expect, test } from "vitest";
import { mirror } from "../../src/mirror/index.js";
import { hex, unhex } from "../support/kryo.js";
import { tripOf } from "./scala/trip.js";
import { folderWith, importModule } from "./support.js";
import { typeErrors } from "./type-errors.js";

const file = (name) => fileURLToPath(new URL(`scala/${name}`, import.meta.url));
const writtenBy = (version) =>
  readFileSync(file(`${version}.hex`), "utf8")
    .trim()
    .split(/\s+/);
const modules = { "2.12": await mirror([file("2.12.jar")]), "2.13": await mirror([file("2.13.jar")]) };

describe.each(["2.12", "2.13"])("Scala %s", (version) => {
  const { text, warnings, classes } = modules[version];

  test("fields have the types that Java's signatures erase", () => {
    const types = Object.fromEntries(
      [...text.matchAll(/@Field\((.*)\)\s+(\w+):/g)].map(([, type, name]) => [name, type]),
    );
    const scala = `scala${version.replace(".", "")}`;
    expect(types).toMatchObject({
      tip: `${scala}.option(t.double)`,
      triple: `${scala}.tuple(t.byte, t.string, t.char)`,
      colors: `${scala}.list(Color)`,
      fares: `${scala}.map(t.string, t.long)`,
      priority: "Priority",
      secret: `${scala}.option(t.short)`,
      millimetres: `${scala}.option(t.float)`,
      options: `t.array(${scala}.option(t.long))`,
      boxed: "t.list(t.any)",
    });
    expect(text).toContain('enumeration("trips.Priority$", { Low: 5, High: 300, Top: 301, Never: 70000 })');
    expect(warnings).toEqual([]);
  });

  test("companions and static forwarders are no data", () => {
    expect(classes.filter((name) => /^trips.(Trip|Cash|Color)\$?$/.test(name)).sort()).toEqual([
      "trips.Cash$",
      "trips.Color$",
      "trips.Trip",
    ]);
  });
});

test("a changed class file ends in a module or a KryoError", async () => {
  const entries = unzipSync(readFileSync(file("2.13.jar")));
  const names = ["trips/Ledger.class", "trips/Priority$.class", "trips/Ledger$Entry.class"];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(127)), { minLength: 1, maxLength: 6 });
  const jar = join(folderWith(), "changed.jar");
  const property = fc.asyncProperty(fc.constantFrom(...names), edits, async (name, changes) => {
    const bytes = entries[name].slice();
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    const files = Object.fromEntries(names.map((each) => [each, each === name ? bytes : entries[each]]));
    writeFileSync(jar, zipSync(files, { level: 0 }));
    await mirror([jar]).catch((error) => expect(error).toBeInstanceOf(KryoError));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the modules have no type error", () => {
  const folder = folderWith({ "a.ts": modules["2.12"].text, "b.ts": modules["2.13"].text });
  expect(typeErrors([join(folder, "a.ts"), join(folder, "b.ts")], false)).toEqual([]);
});

test("a value that is made here has chill's bytes, and an inner class has its outer instance", async () => {
  const dto = await importModule(modules["2.13"].text);
  const kryo = hosts["chill-2.13"]().create();
  const [trip, leg] = writtenBy("2.13");
  expect(hex(kryo.write(tripOf(dto)))).toBe(trip);
  expect(kryo.read(unhex(leg), dto.Leg)).toMatchObject({ minutes: 30, $outer: { id: 7n, colors: ["Green"] } });
});
