import { DeflateSerializer, t } from "kryo-ts";
import { expect, test } from "vitest";
import { noise } from "../../core/samples/custom.js";
import { twinOf } from "../../core/samples/index.js";
import { newKryo } from "../../support/kryo.js";
import { KRYO_5, loadVectors, readInJava } from "../support/index.js";

test.for(KRYO_5)("Kryo %s reads each sample that was built here as the graph that it built itself", async (version) => {
  const written = loadVectors("core", version).map((vector) => {
    const { fresh, write } = twinOf(vector, version);
    return [vector.name, write(fresh)];
  });
  expect(await readInJava("core", version, written)).toEqual([]);
});

// Java cuts a chunk wherever its zlib ends a block, so these bytes are not Java's own.
test("Java reads data that deflates to several blocks", async () => {
  const kryo = newKryo().use((it) => it.register(t.string, new DeflateSerializer()));
  expect(await readInJava("core", "5.6.2", [["several deflated blocks", kryo.write(noise(30000))]])).toEqual([]);
});

test("Java notices a changed value and lost sharing", async () => {
  const vector = loadVectors("core").find(({ name }) => name === "order: tagged references");
  const [changed, unshared] = [twinOf(vector), twinOf(vector)];
  changed.fresh.lines[1].quantity++;
  unshared.fresh.lines[2] = unshared.kryo.copy(unshared.fresh.lines[0]);
  const written = [changed, unshared].map(({ fresh, write }) => [vector.name, write(fresh)]);
  expect(await readInJava("core", "5.6.2", written)).toEqual([
    expect.stringContaining("value.lines[1].quantity: expected -1, got 0"),
    expect.stringContaining("expected a shared object, got a copy"),
  ]);
});
