import fc from "fast-check";
import { Kryo, KryoError, t } from "kryo-ts";
import { loadEnvelope, readWrapped } from "kryo-ts/envelopes";
import { describe, expect, test } from "vitest";
import { failure, hex, unhex } from "../support/kryo.js";
import { WORDS, WRITERS, wrappedBy } from "./writers.js";

const kryo = new Kryo();
const COMPRESSORS = [...new Set(Object.values(WRITERS))].filter((name) => name !== "chunks");
const withNewline = (bytes) => Buffer.concat([bytes, Buffer.from("\n")]);

describe.for(Object.entries(WRITERS))("what %s wrote", ([writer, name]) => {
  test("opens by name", async () => {
    const codec = (await loadEnvelope(name)).codec(kryo, t.list(t.string));
    expect(codec.read(wrappedBy(writer))).toEqual(WORDS);
    expect(codec.read(codec.write(WORDS))).toEqual(WORDS);
  });

  test("is recognised, also with redis-cli's line break", async () => {
    for (const [sample, value] of Object.entries({ short: "10", words: WORDS })) {
      for (const bytes of [wrappedBy(writer, sample), withNewline(wrappedBy(writer, sample))])
        expect(await readWrapped(kryo, bytes)).toMatchObject({ value, envelope: { name } });
    }
  });

  test("names its layer when it is cut short anywhere", async () => {
    const [{ unwrap }, bytes] = [await loadEnvelope(name), wrappedBy(writer)];
    // Without an end mark, a stream of no blocks is whole.
    const whole = { "snappy-chunks": 0, "snappy-stream": 16 }[name];
    for (let size = 0; size < bytes.length; size++) {
      if (size !== whole)
        expect(failure(() => unwrap(bytes.subarray(0, size))).message).toContain(`The ${name} envelope`);
    }
  });

  test("gives bytes or a KryoError when it is damaged", async () => {
    const [{ unwrap }, bytes] = [await loadEnvelope(name, { maxInflatedBytes: 1 << 20 }), wrappedBy(writer)];
    const isChecked = /^(GZIP|Deflater|LZ4Block)|checksum/.test(writer);
    const property = fc.property(fc.nat(bytes.length - 1), fc.nat(255), (index, byte) => {
      let content: Uint8Array;
      try {
        content = unwrap(bytes.with(index, byte));
      } catch (error) {
        return error instanceof KryoError;
      }
      return !isChecked || hex(content) === hex(kryo.write(WORDS));
    });
    fc.assert(property, { seed: 13, numRuns: 300 });
  });
});

test.for(COMPRESSORS)("%s compresses, and caps what it inflates", async (name) => {
  const bomb = (await loadEnvelope(name)).wrap(new Uint8Array(200_001).fill(3));
  expect(bomb.length).toBeLessThan(10_000);
  expect((await loadEnvelope(name, { maxInflatedBytes: 200_001 })).unwrap(bomb)).toHaveLength(200_001);
  const options = { maxInflatedBytes: 200_000 };
  const capped = await loadEnvelope(name, options);
  expect(failure(() => capped.unwrap(bomb))).toMatchObject({
    code: "limit",
    message: expect.stringMatching(/raise maxInflatedBytes/),
  });
  expect(failure(() => capped.wrap(new Uint8Array(200_001))).code).toBe("limit");
  await expect(readWrapped(kryo, bomb, t.any, options)).rejects.toMatchObject({ code: "limit" });
});

test("a zstd frame that states no size is capped too", async () => {
  const { unwrap } = await loadEnvelope("zstd-frame", { maxInflatedBytes: 100 });
  expect(failure(() => unwrap(wrappedBy("ZstdOutputStream"))).code).toBe("limit");
});

test("nested layers are found, and written again as they were", async () => {
  const name = "redis-cli,map-cache:60000,lz4,magic:4a953a82,gzip,padding:1024";
  const bytes = (await loadEnvelope(name)).codec(kryo).write(WORDS);
  const { value, envelope } = await readWrapped(kryo, bytes, t.list(t.string));
  expect([value, envelope.name]).toEqual([WORDS, name]);
  expect(hex(envelope.codec(kryo).write(value))).toBe(hex(bytes));
});

test("an entry of a map cache opens", async () => {
  const entry = unhex("000000000000000003000000000000000331b0");
  expect(await readWrapped(kryo, entry)).toMatchObject({ value: "10", envelope: { name: "map-cache" } });
});

test("padding keeps the zeros that are the value's own, and nothing else may follow", async () => {
  const codec = (await loadEnvelope("padding:16")).codec(kryo, t.list(t.any));
  const bytes = codec.write([0, null, null]);
  expect(bytes).toHaveLength(32);
  expect(codec.read(bytes)).toEqual([0, null, null]);
  expect(codec.tryRead(bytes.with(31, 1)).error.code).toBe("leftover-bytes");
});

test("bytes without an envelope are left as they are", async () => {
  const scalar = fc.oneof(fc.integer(), fc.string(), fc.double(), fc.boolean(), fc.constant(null));
  const property = fc.asyncProperty(fc.oneof(scalar, fc.array(scalar)), async (value) => {
    expect(await readWrapped(kryo, kryo.write(value))).toMatchObject({ value, envelope: { name: "none" } });
  });
  await fc.assert(property, { seed: 13, numRuns: 1000 });
});

test("redis-cli's quoted form holds any bytes", async () => {
  const { wrap, unwrap } = await loadEnvelope("redis-cli");
  const all = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  expect(unwrap(wrap(all))).toEqual(all);
  expect(hex(unwrap(Buffer.from('2) "\\x03\\a\\"\\\\\\n\\xB0"\r\n')))).toBe("0307225c0ab0");
  expect(failure(() => unwrap(Buffer.from('1) "\\x03"\n2) "\\x04"\n'))).message).toContain("one string at a time");
});

test("errors name the layer that failed", async () => {
  const { read } = (await loadEnvelope("map-cache,lz4")).codec(kryo);
  const entry = (await loadEnvelope("map-cache")).wrap;
  expect(failure(() => read(entry(wrappedBy("ZStdCodec")))).message).toMatch(
    /The lz4 envelope inside map-cache does not open\..* look like zstd:/,
  );
  const unknown = (await loadEnvelope("map-cache,lz4")).wrap(unhex("6301"));
  expect(failure(() => read(unknown))).toMatchObject({
    code: "unknown-class",
    message: expect.stringMatching(/lz4 opened, but Kryo's data/),
  });
  await expect(readWrapped(kryo, wrappedBy("GZIPOutputStream").subarray(0, 40))).rejects.toThrow("The gzip envelope");
});

test.for(["lzma", "auto", "magic", "magic:4a9", "gzip:9", "padding,gzip", "chunks:0", "", "constructor"])(
  "%j is no envelope",
  async (name) => {
    await expect(loadEnvelope(name)).rejects.toMatchObject({ code: "option" });
  },
);
