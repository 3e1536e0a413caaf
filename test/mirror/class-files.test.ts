import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { KryoError } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { readJar } from "../../src/mirror/class-file/jar.js";
import { readClassFile } from "../../src/mirror/class-file/structure.js";
import { mirror } from "../../src/mirror/index.js";
import { newKryo } from "../support/kryo.js";
import { folderWith, importModule, JAR, mirrored, problemsOf } from "./support.js";
import { typeErrors } from "./type-errors.js";

const jar = readFileSync(JAR);
const entries = unzipSync(jar);

/** A class file with some of its texts replaced. */
function renamed(bytes, replacements) {
  const entry = (text) => {
    const encoded = Buffer.from(text);
    return Buffer.concat([Buffer.of(1, encoded.length >> 8, encoded.length & 255), encoded]).toString("latin1");
  };
  let file = Buffer.from(bytes).toString("latin1");
  for (const [from, to] of replacements) file = file.replace(entry(from), () => entry(to));
  return Buffer.from(file, "latin1");
}

const onlyKryoError = (error) => expect(error).toBeInstanceOf(KryoError);

describe("any bytes end in a value or a KryoError", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const edited = (bytes, changes) => {
    const copy = Uint8Array.from(bytes);
    for (const [at, value] of changes) copy[at % copy.length] = value;
    return copy;
  };

  test("a class file that is cut short", () => {
    const bytes = entries["shop/Payment$Free.class"];
    for (let length = 0; length < bytes.length; length++) {
      expect(() => readClassFile(bytes.subarray(0, length))).toThrow(KryoError);
    }
  });

  test("a changed class file, all the way to the output", async () => {
    const file = join(folderWith(), "changed.jar");
    const property = fc.asyncProperty(fc.constantFrom(...Object.keys(entries)), edits, async (name, changes) => {
      writeFileSync(file, zipSync({ ...entries, [name]: edited(entries[name], changes) }, { level: 0 }));
      await mirror([file]).catch(onlyKryoError);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("a changed jar, which never gives changed classes", () => {
    const originals = new Set(Object.values(entries).map(String));
    const property = fc.property(edits, (changes) => {
      let read = [];
      try {
        read = readJar(edited(jar, changes), () => true).map((entry) => entry.read());
      } catch (error) {
        onlyKryoError(error);
      }
      return read.every((content) => originals.has(content.join()));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("a jar that unpacks to too much", () => {
    expect(() => readJar(zipSync({ "A.class": new Uint8Array(33 * 2 ** 20) }, { level: 1 }), () => true)).toThrow(
      "far more",
    );
  });
});

test("a damaged entry is named with its jar", async () => {
  const folder = folderWith({ "a.jar": zipSync({ "p/A.class": entries["other/Order.class"].subarray(0, 50) }) });
  await expect(mirror([join(folder, "a.jar")])).rejects.toThrow(/a\.jar!\/p\/A\.class: This class file is damaged/);
});

test("jars in a folder count on the class path only", async () => {
  const files = { "A.java": "class A { other.Address address; }", "lib/classes.jar": jar };
  expect(await problemsOf(files)).toEqual([expect.stringContaining("Cannot find other.Address")]);
  expect(await mirrored(files, { classpath: [folderWith({ "classes.jar": jar })] })).toContain("class Address ");
});

test("no name can put code into the output", async () => {
  const hostile = [
    '"); throw 1; ("',
    "a\nthrow 1",
    "a\u2028throw 1",
    "*/ throw 1 /*",
    "`+(throw 1)+`",
    "\\",
    "#a",
    "1",
    "a\u202eb",
    "a b",
  ];
  const files = Object.fromEntries(
    hostile.flatMap((name, index) => {
      const java = name.replace(/[/;]/g, "");
      const type = (kind) => `${kind}${index}/${java}`;
      const status = [
        ["shop/Order$Status", type("e")],
        ["PAID", name],
      ];
      return [
        [
          `${index}.class`,
          renamed(entries["other/Order.class"], [
            ["other/Order", type("c")],
            ["raw", name],
          ]),
        ],
        [`e${index}.class`, renamed(entries["shop/Order$Status.class"], status)],
      ];
    }),
  );
  const text = await mirrored(files);
  expect(text).not.toMatch(/[\u2028\u202e]/);
  expect(typeErrors([join(folderWith({ "dto.ts": text }), "dto.ts")], false)).toEqual([]);

  const exported = Object.values(await importModule(text));
  const kryo = newKryo();
  const classes = exported.filter((value) => typeof value === "function");
  expect(classes.flatMap((Class) => Object.keys(kryo.read(kryo.write(new Class())))).sort()).toEqual(
    hostile.toSorted(),
  );
  const enums = exported.filter((value) => typeof value !== "function");
  expect(enums.map(({ javaClass }) => javaClass.constants[1].name).sort()).toEqual(hostile.toSorted());
});

test("no path or name can drive a terminal", async () => {
  const bytes = renamed(entries["other/Order.class"], [["[B", "L\x1b[2J;"]]);
  expect(await problemsOf({ "A.class": bytes })).toEqual([expect.stringContaining("Cannot find \\u{1b}[2J")]);
});
