import { defineClass, java, t } from "kryo-ts";
import { parse, stringify } from "kryo-ts/json";
import { JavaSerializer } from "kryo-ts/object-stream";
import { describe, expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { failure, hex, unhex } from "../support/kryo.js";
import { Holder, Point, streamKryo } from "./model.js";
import { samples, unboxed } from "./samples.js";

describe.for(["2.21", "2.24.0", "4.0.2", "5.7.1"])("Kryo %s", (version) => {
  const vector = vectorsByName("object-stream", version);
  const kryo = streamKryo({ version });

  test.for(Object.keys(samples))("%s", (name) => {
    const { value, differs, onlyRead } = samples[name];
    const written = vector(name).hex;
    const read = kryo.read(unhex(written), Holder);
    expect(read.value).toStrictEqual(unboxed(value()));
    expect(hex(kryo.write(read))).toBe(written);
    if (differs) return;
    if (!onlyRead) expect(hex(kryo.write(new Holder(value())))).toBe(written);
    expect(hex(kryo.write(kryo.copy(read)))).toBe(written);
    expect(hex(kryo.write(parse(stringify(read, undefined, { kryo }), undefined, { kryo })))).toBe(written);
  });
});

test.for(["2.24.0", "4.0.2", "5.7.1"])("in Kryo %s, each serializer keeps its handles for one graph", (version) => {
  const written = vectorsByName("object-stream", version)("two streams").hex;
  const kryo = streamKryo({ version });
  kryo.register(java.ArrayList, 31);
  kryo.register(Point, 32, JavaSerializer);
  const point = new Point();
  for (let graph = 0; graph < 2; graph++) {
    expect(hex(kryo.write([new Holder(point), point, new Holder(point), point]))).toBe(written);
    const [first, second, third, fourth] = kryo.read(unhex(written)) as [Holder, Point, Holder, Point];
    expect([first.value === third.value, second === fourth, first.value === second]).toEqual([true, true, false]);
  }
});

describe.for(["2.24.0", "4.0.2"])("in the chunked fields of Kryo %s", (version) => {
  const written = vectorsByName("object-stream", version)("in chunks").hex;
  const kryoWith = (fields) => {
    const kryo = streamKryo({ version });
    kryo.register(java.ArrayList, 31);
    kryo.register(defineClass(class {}, { name: `chunks.${Object.keys(fields)}${version}`, fields }), 33, "compatible");
    return kryo;
  };

  test("each value ends a chunk", () => {
    const kryo = kryoWith({ a: t.any, b: t.any, c: t.any });
    expect(hex(kryo.write(kryo.read(unhex(written))))).toBe(written);
  });

  test("a handle is refused once a part of its stream has been skipped", () => {
    expect(failure(() => kryoWith({ a: t.any, c: t.any }).read(unhex(written))).code).toBe("skipped-data");
  });
});
