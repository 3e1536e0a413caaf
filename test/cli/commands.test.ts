// The command as a user runs it. What needs no process of its own is tested beside this file.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadHostVectors } from "../hosts/support/vectors.js";
import { vectorsByName } from "../jvm/support/vectors.js";
import { MAIN, project, written } from "./install.js";

const order = written("order, field");
const JAVA = "--schema JAR --default-serializer field";

const POINT = `import { Field, Serializable, t } from "kryo-ts";
@Serializable({ name: "com.acme.Point" })
export class Point { @Field(t.int) x: number = 0; }`;

describe("inspect", () => {
  test("shows offsets, classes and fields under the module that mirror writes", () => {
    const { run } = project({ "order.bin": order });
    expect(run("mirror JAR --out dto.ts").status).toBe(0);
    const { status, stdout } = run("inspect order.bin --schema dto.ts --default-serializer field");
    expect(status).toBe(0);
    expect(stdout).toContain("108    lines: java.util.ArrayList (1 element)\n130      [0]: shop.Order$Line\n");
    expect(stdout).toContain("258    status: shop.Order$Status PAID\n");
  });

  test("takes standard input, hex and base64", () => {
    const { run } = project({ "dump.txt": "0x03, 0x74,\r\n0x65 0xE1\r\n" });
    const runs = [
      run("inspect", Buffer.from("037465e1", "hex")),
      run("inspect --hex 037465e1"),
      run("inspect --hex dump.txt"),
      run("inspect --base64", "A3Rl4Q==\n"),
    ];
    for (const { stdout } of runs) expect(stdout).toBe('0  "tea"\n');
  });

  test("shows what was read of damaged data", () => {
    const { status, stdout, stderr } = project().run(`inspect ${JAVA}`, order.subarray(0, 100));
    expect(status).toBe(1);
    expect(stdout).toMatch(/customer: "Åse"\n 98 {4}id: Long \(unfinished\)\n$/);
    expect(stderr).toMatch(/Stopped at byte \d+ of 100, in Order\.id/);
  });

  test("marks the bytes of fields that the schema lacks", () => {
    const module = (fields) =>
      `import { defineClass, t } from "kryo-ts"; defineClass(class A {}, { fields: { ${fields} } });`;
    const { run } = project({
      "new.js": module("a: t.list(t.string), b: t.bytes, c: t.int"),
      "old.js": module("c: t.int"),
    });
    const flags = "--type A --default-serializer compatible,chunked";
    const { bytes } = run(`encode -s new.js ${flags}`, '{ "a": ["tea"], "b": "AQI=", "c": 1 }');
    expect(run(`inspect -s old.js ${flags}`, bytes).stdout).toMatch(
      / "a": .*tea\| \(skipped\)\n\d+ {4}"b": .*\(skipped\)\n\d+ {4}c: 1\n$/,
    );
  });

  test("marks a lacking field whose own class lacks one too", () => {
    const module = (inner, outer) => `import { defineClass, t } from "kryo-ts";
      const B = defineClass(class B {}, { id: 20, fields: { ${inner} } });
      defineClass(class A {}, { fields: { ${outer} } });`;
    const { run } = project({
      "new.js": module("x: t.int, y: t.int", "b: B, c: t.int"),
      "old.js": module("y: t.int", "c: t.int"),
    });
    const flags = "--type A --default-serializer compatible,chunked";
    const { bytes } = run(`encode -s new.js ${flags}`, '{ "b": { "x": 1, "y": 2 }, "c": 3 }');
    const { status, stdout } = run(`inspect -s old.js ${flags}`, bytes);
    expect(stdout).toMatch(/^ *0 {2}A\n *\d+ {4}"b": .*\(skipped\)\n\d+ {4}c: 3\n$/);
    expect(status).toBe(0);
  });

  test("names the settings that read cleanly", () => {
    const { status, stderr } = project().run("inspect --schema JAR", written("order, version"));
    expect(status).toBe(1);
    expect(stderr).toContain("The bytes read cleanly with:\n  --default-serializer version\n");
  });
});

describe("decode and encode", () => {
  test("give Java's bytes back, through files", () => {
    const bytes = Buffer.concat([order, written("generics, field"), written("names, field")]);
    const { run, path } = project({ "in.bin": bytes });
    expect(run(`decode in.bin ${JAVA} --out out.jsonl`).stderr).toBe("Wrote 3 values to out.jsonl.\n");
    const [first] = readFileSync(path("out.jsonl"), "utf8").split("\n");
    expect(JSON.parse(first)).toMatchObject({ $class: "shop.Order", id: "1152921504606846976", status: "PAID" });
    expect(run(`encode out.jsonl ${JAVA}`).bytes).toEqual(bytes);
  });

  test("serve a host", () => {
    const hex = loadHostVectors("spark-4.0").vectors.find(({ sample }) => /tuple/i.test(sample)).hex;
    const { run } = project();
    const { stdout } = run(`decode --host spark-4.0 --hex ${hex}`);
    expect(stdout).toBe('{"$class":"[Lscala.Tuple2;","$value":[["a",1]]}\n');
    expect(run("encode --host spark-4.0 --hex", stdout).stdout).toBe(`${hex}\n`);
  });

  test("a bad line is named, and leaves the output as it was", () => {
    const { run, path, folder } = project({ "point.ts": POINT, "out.bin": "before" });
    const { status, stderr } = run("encode --schema point.ts --type Point --out out.bin", '{"x":1}\n\n{"x":"2"}\n');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^kryo-ts: standard input, line 3: At Point\.x: Expected int/);
    expect(readFileSync(path("out.bin"), "utf8")).toBe("before");
    expect(readdirSync(folder).sort()).toEqual(["out.bin", "point.ts"]);
  });

  test("decode answers before its input ends, and goes quietly when its reader does", async () => {
    const child = spawn(process.execPath, [MAIN, "decode"]);
    let stderr = "";
    child.stderr.on("data", (text) => {
      stderr += text;
    });
    child.stdin.on("error", () => {}).write(Buffer.from([2, 2]));
    expect(`${await once(child.stdout, "data")}`).toBe("1\n");
    child.stdout.destroy();
    child.stdin.write(Buffer.alloc(1 << 20, 2));
    expect(await once(child, "close")).toEqual([0, null]);
    expect(stderr).toBe("");
  });

  test("an interrupt leaves no file behind", async () => {
    const { folder } = project();
    const child = spawn(process.execPath, [MAIN, "decode", "--out", "out.jsonl"], { cwd: folder });
    await expect.poll(() => readdirSync(folder), { timeout: 30_000 }).toHaveLength(1);
    child.kill("SIGINT");
    expect(await once(child, "close")).toEqual([null, "SIGINT"]);
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe("convert", () => {
  test("writes what Java writes under the other serializer", () => {
    const { bytes } = project().run(`convert ${JAVA} --to-default-serializer compatible`, order);
    expect(bytes).toEqual(written("order, compatible"));
  });

  test("writes what Java writes in the other release", () => {
    // Kryo 4 gives the first class another id than Kryo 5, tracks references, and has the other byte order.
    const [from, to] = ["4.0.3", "5.6.2"].map((version) => vectorsByName("versions", version)("first id").hex);
    const schema = `import { defineClass, t } from "kryo-ts";
      const Declared = defineClass(class Point {}, { fields: { x: t.int, y: t.float } });
      export const register = (kryo) => kryo.register(Declared);`;
    const { bytes } = project({ "schema.mjs": schema }).run(
      "convert --hex -s schema.mjs --version 4 --to-version 5",
      from,
    );
    expect(from).not.toBe(to);
    expect(bytes.toString("hex")).toBe(to);
  });
});

test("check passes until a change breaks stored data, and then keeps the snapshot", () => {
  const { run, save, path } = project({ "src/point.ts": POINT, "kryo-ts.json": '{ "schema": "src/point.ts" }' });
  expect(run("check").stderr).toContain("Write it with --update");
  expect(run("check --update").status).toBe(0);
  const snapshot = readFileSync(path("kryo-snapshot.json"), "utf8");
  expect(snapshot).toContain('\n        { "name": "x", "type": "int" }\n');
  expect(run("check")).toMatchObject({ status: 0, stderr: "kryo-snapshot.json is up to date (1 class).\n" });
  save("src/point.ts", POINT.replace("t.int", "t.double"));
  const { status, stdout } = run("check --update");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^error: com.acme.Point.x: its type changed from int to double.\n {2}Keep/);
  expect(readFileSync(path("kryo-snapshot.json"), "utf8")).toBe(snapshot);
  expect(run("check --update --force").status).toBe(0);
  expect(readFileSync(path("kryo-snapshot.json"), "utf8")).toContain('"double"');
});

test("a schema may be CommonJS, or use legacy decorators and imports without extensions", () => {
  const { run } = project({
    "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
    "point.ts": POINT,
    "index.ts": 'export * from "./point";',
    "size.cjs":
      'const { defineClass, t } = require("kryo-ts"); require("node:fs"); defineClass(class Size {}, { fields: { x: t.int } });',
  });
  const lines = '{"$class":"com.acme.Point","x":1}\n{"$class":"Size","x":-1}';
  expect(run("encode -s index.ts -s size.cjs --register Point,Size=20 --hex", lines).stdout).toBe("0b021601\n");
});

test("flags win over a config file, whose paths start at its folder", () => {
  const config = { schema: ["point.ts"], type: "Point", withClass: false, encode: { hex: true, framing: "int32" } };
  const { run } = project({ "set/point.ts": POINT, "set/up.json": `\ufeff${JSON.stringify(config)}` });
  expect(run("encode --config set/up.json", '{"x":1}').stdout).toBe("0000000102\n");
  expect(run("encode --config set/up.json --framing none --base64", '{"x":1}').stdout).toBe("Ag==\n");
});

test.for(["inspect", "decode", "encode", "convert", "check", "view", "compile"])("%s --help has examples", (name) => {
  expect(project().run(`${name} --help`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Examples:\n  kryo-ts ${name} `),
  });
});

test.for([
  ["inspekt", "Did you mean inspect?"],
  ["decode missing.bin", 'Cannot read "missing.bin"'],
  ["decode --version 6", "Use one of 2.20"],
  ["decode --host spork", "Use one of redisson"],
  ["decode --hex 0g", '"g", which is no hex digit'],
  ["decode --hex 1602", "--register its.Name=20"],
  ["decode --schema broken.ts", "broken.ts:1:"],
  ["decode --schema throws.js", "failed: no database"],
  ["decode --config typo.json", 'unknown key "refrences"'],
  ["decode --out no/folder/out.jsonl", "Cannot write"],
  ["convert", "--to-version"],
  ["inspect dump.txt", "Pass --hex"],
])("%s fails with a cure and no stack", ([line, cure]) => {
  const files = {
    "broken.ts": "class {",
    "dump.txt": "037465e1\n",
    "throws.js": 'throw new Error("no database")',
    "typo.json": '{"refrences":true}',
  };
  const { status, stderr } = project(files).run(line);
  expect(status).toBe(1);
  expect(stderr).toContain(cure);
  expect(stderr).not.toMatch(/^\s+at /m);
});
