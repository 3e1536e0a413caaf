import { expect, test } from "vitest";
import { Holder, streamKryo } from "../../object-stream/model.js";
import { samples } from "../../object-stream/samples.js";
import { unhex } from "../../support/kryo.js";
import { readInJava, vectorsByName } from "../support/index.js";

test.for(["2.24.0", "5.7.1"])("Kryo %s reads new instances and copies as it reads its own", async (version) => {
  const kryo = streamKryo({ version });
  const vector = vectorsByName("object-stream", version);
  const written = Object.entries(samples).flatMap(([name, { value, onlyRead }]) => {
    const copy = kryo.copy(kryo.read(unhex(vector(name).hex)));
    return (onlyRead ? [copy] : [copy, new Holder(value())]).map((holder) => [name, kryo.write(holder)] as const);
  });
  expect(await readInJava("object-stream", version, written)).toEqual([]);
});
