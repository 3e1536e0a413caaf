import { defineClass, Kryo, t } from "kryo-ts";
import { expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";

const Sign = t.enum("engine.Sign", ["PLUS", "MINUS"], { bodies: ["PLUS", "MINUS"] });
const Both = defineClass(class {}, { name: "engine.Both", fields: { a: Sign, b: t.array(Sign) } });
const defaultSerializer = { kind: "field", fixedFieldTypes: true };

test.for([true, false])("Kryo 4: a constant first met as its enum is shared as its body's class, jit %s", (jit) => {
  const kryo = new Kryo({ version: 4, jit, defaultSerializer });
  const value = Object.assign(new Both(), { a: "PLUS", b: ["PLUS"] });
  const bytes = kryo.write(value);
  expect(kryo.read(bytes)).toEqual(value);

  // The name before the last byte ends in the number of the body.
  bytes[bytes.length - 2]++;
  expectRefusal(() => kryo.read(bytes), "wrong-type", "engine.Sign$2 belongs");
});
