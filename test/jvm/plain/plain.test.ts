import { expect, test } from "vitest";
import { sampleOf } from "../../core/plain/samples.js";
import { unhex } from "../../support/kryo.js";
import { KRYO_5, loadVectors, readInJava } from "../support/index.js";

test.for(KRYO_5)("Kryo %s reads each plain value as its own classes and maps", async (version) => {
  const written = loadVectors("plain", version).map((vector) => {
    const { codec, value, onlyRead } = sampleOf(vector, version);
    return [vector.name, codec.write(onlyRead ? codec.read(unhex(vector.hex)) : value())];
  });
  expect(await readInJava("plain", version, written)).toEqual([]);
});
