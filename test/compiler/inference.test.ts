import { mkdirSync, writeFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { hex, newKryo } from "../support/kryo.js";
import { compileFixture } from "./tsc.js";

const classes = {};

beforeAll(async () => {
  const { code, errors } = compileFixture("inferred", { experimentalDecorators: true, emitDecoratorMetadata: true });
  expect(errors).toBe("");
  const file = new URL("../../.cache/compiler/inferred.js", import.meta.url);
  mkdirSync(new URL(".", file), { recursive: true });
  writeFileSync(file, code);
  Object.assign(classes, await import(file.href));
}, 60_000);

test.for(["tagged", "field", "compatible"])("inferred types give the bytes of stated ones under %s", (kind) => {
  const [inferred, stated] = [classes.Inferred, classes.Stated].map((Class) => {
    const kryo = newKryo({ defaultSerializer: kind });
    kryo.register(Class);
    const bytes = kryo.write(new Class());
    expect(kryo.read(bytes)).toStrictEqual(new Class());
    return hex(bytes);
  });
  expect(inferred).toBe(stated);
});

test.for([
  ["WithUnion", "@Tag(1, t.string)"],
  ["WithArray", "@Tag(1, t.list("],
  ["WithMap", "@Tag(1, t.map("],
  ["WithUndeclared", "t.ref("],
  ["WithoutAnnotation", "@Tag(1, t."],
])("the type of %s is not guessed, and the error shows what to add", ([name, cure]) => {
  expectRefusal(() => newKryo().write(new classes[name]()), "schema", `${name}.value`, cure);
});
