import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { loadJavaClasses, mirror } from "../../src/mirror/index.js";
import { vectorsByName } from "../jvm/support/vectors.js";
import { hex, newKryo, unhex } from "../support/kryo.js";
import { APP_JAR, folderWith, JAR, problemsOf } from "./support.js";

const entries = Object.entries(unzipSync(readFileSync(JAR)));
const filesOf = (isWanted, prefix = "") =>
  Object.fromEntries(entries.filter(([name]) => isWanted(name)).map(([name, bytes]) => [prefix + name, bytes]));
const own = (prefix = "") => filesOf((name) => !name.startsWith("other/"), prefix);
const library = zipSync(filesOf((name) => name.startsWith("other/")));
const BROKEN = Buffer.from("not a class");

const boot = {
  "org/springframework/boot/loader/launch/JarLauncher.class": BROKEN,
  ...own("BOOT-INF/classes/"),
  "BOOT-INF/lib/other.jar": [library, { level: 0 }],
  "BOOT-INF/lib/app.jar": [readFileSync(APP_JAR), { level: 0 }],
};
const script = Buffer.from("#!/bin/bash\nexec java -jar $0\nexit 0\n");

/** As Spring Boot writes it: offsets count from the start of the script. */
function behindScript(jar) {
  const bytes = Buffer.from(jar);
  const end = bytes.lastIndexOf("PK\x05\x06");
  const shift = (at) => bytes.writeUInt32LE(bytes.readUInt32LE(at) + script.length, at);
  for (let at = bytes.readUInt32LE(end + 16); at < end; at += 46 + bytes.readUInt16LE(at + 28)) shift(at + 42);
  shift(end + 16);
  return Buffer.concat([script, bytes]);
}

const options = { root: ["shop.Order"] };
const { text } = await mirror([JAR], options);

test.each([
  ["a Spring Boot jar", "app.jar", { "app.jar": zipSync(boot) }],
  ["one behind a launch script", "app.jar", { "app.jar": behindScript(zipSync(boot)) }],
  ["one that was appended to a script", "app", { app: Buffer.concat([script, zipSync(boot)]) }],
  ["a WAR", "app.war", { "app.war": zipSync({ ...own("WEB-INF/classes/"), "WEB-INF/lib/other.jar": library }) }],
  ["an unpacked WAR", "", { ...own("WEB-INF/classes/"), "WEB-INF/lib-provided/other.jar": library }],
  ["a folder of jars", "", { "a.jar": zipSync(own()), "a-sources.jar": BROKEN, "lib/b.jar": library }],
  ["a zip of jars", "app.zip", { "app.zip": zipSync({ "lib/a.jar": zipSync(own()), "lib/b.jar": library }) }],
])("%s gives the classes that a plain jar does", async (_, path, files) => {
  expect(await mirror([join(folderWith(files), path)], options)).toMatchObject({ text, warnings: [] });
});

test("an application's libraries are no roots by themselves", async () => {
  const { classes } = await mirror([folderWith({ "app.jar": zipSync(boot) })]);
  expect(classes).toContain("other.Address");
  expect(classes.filter((name) => name === "other.Order" || name.startsWith("app."))).toEqual([]);
});

test("a fat jar that is cut short is not taken for a jar inside it", async () => {
  for (const whole of [zipSync(boot), behindScript(zipSync(boot))]) {
    const cut = whole.subarray(0, Buffer.from(whole).indexOf("BOOT-INF/lib/app.jar") + 1000);
    expect(await problemsOf({ "app.jar": cut })).toEqual([expect.stringContaining("not a whole jar")]);
  }
});

test("a damaged class in a library is named with both jars", async () => {
  const damaged = zipSync({ ...filesOf((name) => name === "other/Order.class"), "other/Address.class": BROKEN });
  expect(await problemsOf({ "app.jar": zipSync({ ...boot, "BOOT-INF/lib/other.jar": damaged }) })).toEqual([
    expect.stringMatching(/^app.jar!\/BOOT-INF\/lib\/other.jar!\/other\/Address.class: This is not a class file/),
  ]);
});

test("--schema declares a library's classes when data names them", async () => {
  const { types } = await loadJavaClasses([folderWith({ "app.jar": zipSync(boot) })], {}, { onDemand: true });
  expect(types.has("app.Basket")).toBe(false);
  const kryo = newKryo();
  const vector = vectorsByName("mirror-app", "5.7.1")("basket");
  expect(hex(kryo.write(kryo.read(unhex(vector.hex), t.any.exact)))).toBe(vector.hex);
  expect(types.has("app.Basket")).toBe(true);
  expect(types.has("app.Team")).toBe(false);
});

test("--schema with a folder of jars knows a class that --type names without its package", async () => {
  const folder = folderWith({ "app.jar": readFileSync(APP_JAR) });
  const { types } = await loadJavaClasses([folder], {}, { onDemand: true, named: ["Flags", "ArrayList"] });
  expect([...types.keys()]).toEqual(["app.Flags"]);
});

describe("META-INF", () => {
  const source = (text) => Buffer.from(text);
  const base = { "A.java": source("class A { int x; }"), "B.java": source("class B { int x; }") };
  const versions = {
    "META-INF/versions/11/A.java": source("class A { long x; }"),
    "META-INF/versions/21/A.java": source("class A { short x; }"),
    "META-INF/versions/9/A.java": source("class A { byte x; }"),
    "META-INF/versions/9/B.java": source("class B { int x; void more() {} }"),
  };
  const multi = {
    "a.jar": zipSync({ "META-INF/MANIFEST.MF": source("Multi-Release: true\r\n"), ...versions, ...base }),
  };

  test("holds no classes unless the manifest says so", async () => {
    const jar = zipSync({
      ...versions,
      "META-INF/templates/C.java": source("class C {}"),
      "__MACOSX/D.java": BROKEN,
      ...base,
    });
    const mirrored = await mirror([folderWith({ "a.jar": jar })]);
    expect(mirrored).toMatchObject({ classes: ["A", "B"], warnings: [] });
    expect(mirrored.text.match(/t\.\w+/g)).toEqual(["t.int", "t.int"]);
  });

  test("a class that differs by release needs --release, on the class path and in a folder too", async () => {
    const asking = [expect.stringMatching(/A is declared differently in .*versions\/9.* --release 17/)];
    expect(await problemsOf(multi)).toEqual(asking);
    for (const files of [multi, { ...versions, ...base }]) {
      expect(await problemsOf({ "C.java": "class C { A a; }" }, { classpath: [folderWith(files)] })).toEqual(asking);
    }
  });

  test.each([
    [8, "int"],
    [17, "long"],
    [21, "short"],
  ])("--release %i takes the variant that Java does", async (release, type) => {
    expect((await mirror([folderWith(multi)], { release, root: ["A"] })).text).toContain(`@Field(t.${type}) x`);
  });
});

test("copies on the class path that disagree are reported", async () => {
  const classpath = [folderWith({ "A.java": "class A {}" }), folderWith({ "A.java": "final class A {}" })];
  expect(await problemsOf({ "C.java": "class C { A a; }" }, { classpath })).toEqual([
    expect.stringMatching(/warning: A is declared differently in .* The first is taken/),
  ]);
});
