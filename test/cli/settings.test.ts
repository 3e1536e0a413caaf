// Set-ups that the bytes do not record, and how inspect leads to them.
import { describe, expect, test } from "vitest";
import { loadHostVectors } from "../hosts/support/vectors.js";
import { project } from "./install.js";

const { run, save } = project({
  "p.js": `import { defineClass, t } from "kryo-ts";
    defineClass(class P {}, { id: 20, fields: { a: t.string, b: t.string } });
    defineClass(class Role {}, { name: "a.Role", serialVersionUID: 1n, fields: { level: t.short, peers: t.any } });`,
});
const sample = (host, name) => loadHostVectors(host).vectors.find(({ sample }) => sample === name).hex;

test("inspect finds that Java tracked no strings", () => {
  const line = "--schema p.js --hex 16017265e467726565ee";
  expect(run(`inspect ${line}`).stderr).toContain("read better with:\n  --references --no-track-strings\n");
  expect(run(`inspect ${line} --references`).stderr).toContain("read cleanly with:\n  --no-track-strings\n");
  save("set-up.json", '{ "references": true, "trackStrings": false, "strict": true, "keepUndefined": true }');
  expect(run(`decode ${line} --config set-up.json`).stdout).toBe('{"$class":"P","a":"red","b":"green"}\n');
});

test("references may last from value to value", () => {
  const { stdout } = run(
    "decode -s p.js -t P --references --no-auto-reset --hex 1601017265e40167726565ee160101626c75e503",
  );
  expect(stdout).toBe('{"a":"red","b":"green"}\n{"a":"blue","b":"red"}\n');
});

test("--hash-order writes a map as Java's HashMap would", () => {
  expect(run("decode", run("encode --hash-order", '{"b":1,"a":2}').bytes).stdout).toBe('{"a":2,"b":1}\n');
});

test("JetCache's prefix chooses the release", () => {
  const [{ hex }] = loadHostVectors("jetcache-kryo4").vectors;
  expect(run(`decode --host jetcache --hex ${hex}`).stdout).toBe('"hello"\n');
  expect(run("encode --host jetcache-kryo4 --hex", '"hello"').stdout).toBe(`${hex}\n`);
  expect(run(`convert --host jetcache --to-framing none --hex ${hex}`).bytes.toString("hex")).toBe(hex);
  expect(run(`inspect --hex ${hex}`).stderr).toContain("Read with --host jetcache-kryo4");
});

test("a host that writes only one class needs no --type", () => {
  const hex = sample("storm-2.8", "words");
  const { stdout } = run(`decode --host storm --hex ${hex}`);
  expect(JSON.parse(stdout)).toMatchObject({ sourceTask: 300, values: ["a", "b", "c"] });
  expect(run("encode --host storm --hex", stdout).stdout).toBe(`${hex}\n`);
});

describe("Java's object stream", () => {
  test("is a layer of the tree, and is named where the set-up does not expect it", () => {
    const hex = sample("redisson-3.52", "Throwable");
    expect(run(`inspect --host redisson --hex ${hex}`).stdout).toMatch(
      / 33 {4}Java's object stream\n[\s\S]* detailMessage: #\d+ "failed"\n/,
    );
    const [advice] = /--java-serializer \S+(?=\.\n)/.exec(run(`inspect --hex ${hex}`).stderr);
    expect(JSON.parse(run(`decode ${advice} --hex ${hex}`).stdout)).toMatchObject({ message: "failed" });
  });

  test("describes its classes, so that decode needs no schema", () => {
    const role = { $class: "a.Role", $id: 1, level: 2, peers: [{ $ref: 1 }] };
    const { bytes } = run("encode -s p.js --java-serializer Role", JSON.stringify([role]));
    expect(JSON.parse(run("decode", bytes).stdout)).toEqual([
      { ...role, level: { $class: "java.lang.Short", $value: 2 } },
    ]);
  });
});
