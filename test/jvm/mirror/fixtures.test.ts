import { t } from "kryo-ts";
import { expect, test } from "vitest";
import { mirror } from "../../../src/mirror/index.js";
import { importModule, JAR, SOURCES } from "../../mirror/support.js";
import { newKryo, unhex } from "../../support/kryo.js";
import { compile, kryoClassPath, loadVectors, readInJava } from "../support/index.js";

const { text } = await mirror([JAR]);

test("the committed jar mirrors as the classes that this JDK compiles", async () => {
  const classes = await compile([SOURCES], await kryoClassPath("5.6.2"));
  expect((await mirror([classes])).text).toBe(text);
});

test("Java reads what mirrored classes write", async () => {
  await importModule(text);
  const written = loadVectors("mirror", "5.6.2").map(({ name, hex, serializer }) => {
    const kryo = newKryo({ defaultSerializer: serializer });
    return [name, kryo.write(kryo.read(unhex(hex), t.any.exact))];
  });
  expect(await readInJava("mirror", "5.6.2", written)).toEqual([]);
});
