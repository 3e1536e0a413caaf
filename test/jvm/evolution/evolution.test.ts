import { expect, test } from "vitest";
import { sidesOf } from "../../core/samples/changes.js";
import { unhex } from "../../support/kryo.js";
import { KRYO_5, loadVectors, readInJava } from "../support/index.js";

test.for(KRYO_5)("Kryo %s reads other versions of a class from Node wherever it does from Java", async (version) => {
  const readable = loadVectors("evolution", version).filter(({ java }) => java === "right");
  const written = readable.map((vector) => {
    const { writer } = sidesOf(vector, version);
    return [vector.name, writer.write(writer.read(unhex(vector.hex)))];
  });
  expect(await readInJava("evolution", version, written)).toEqual([]);
});
