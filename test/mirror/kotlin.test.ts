import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { mirror } from "../../src/mirror/index.js";
import { hex, newKryo, unhex } from "../support/kryo.js";
import { importModule } from "./support.js";

/** What kotlin/Model.kt printed. */
const WRITTEN =
  "01006b742e4f726465f20a01016a6176612e7574696c2e41727261794c6973f4028261010601026b742e4f70244d494e55d30301036a6176612e7574696c2e4c696e6b6564486173684d61f003826101046b742e536861706524446ff402826201056b742e536861706524456d7074f9";

test("Kotlin's data, sealed, value and enum classes", async () => {
  const { text, warnings } = await mirror([fileURLToPath(new URL("kotlin/classes.jar", import.meta.url))]);
  const { Dot, Empty, Order } = await importModule(text);
  const kryo = newKryo({ defaultSerializer: "field" });
  const order = kryo.read(unhex(WRITTEN), Order);
  const shapes = new Map([
    ["a", Object.assign(new Dot(), { x: 1 })],
    ["b", new Empty()],
  ]);
  expect({ ...order }).toStrictEqual({ id: 5n, names: ["a"], op: "MINUS", shapes, "odd name": 3 });
  expect(hex(kryo.write(order))).toBe(WRITTEN);
  expect(text).toContain("@Tag(2, t.list(t.string)) names");
  expect(warnings).toEqual([]);
});
