import { t } from "kryo-ts";
import { parse, stringify } from "kryo-ts/json";
import { describe, expect, test } from "vitest";
import { sampleName, samples, twinOf } from "../core/samples/index.js";
import { casesOf as jdkCases, writeAll } from "../jdk/samples.js";
import { loadVectors } from "../jvm/support/vectors.js";
import { hex, unhex } from "../support/kryo.js";
import { cases as versionCases } from "../versions/cases.js";

const throughText = (kryo, value, type) => parse(stringify(value, type, { kryo }), type, { kryo });

describe("Java's bytes come back from JSON text", () => {
  test.for(loadVectors("core"))("$name", (vector) => {
    const { kryo, read, write } = twinOf(vector, vector.versions[0]);
    const { type } = samples[sampleName(vector)];
    expect(hex(write(throughText(kryo, read(unhex(vector.hex)), type)))).toBe(vector.hex);
  });

  test.for(["2.21", "4.0.2", "5.7.1"])("the JDK's types in Kryo %s", (version) => {
    for (const { group, mode, hex: written, createKryo } of jdkCases(version)) {
      const kryo = createKryo();
      const input = kryo.newInput(unhex(written));
      const roots = [];
      while (input.available() > 0) roots.push(throughText(kryo, kryo.readClassAndObject(input, t.any.exact)));
      expect.soft(hex(writeAll(kryo, roots)), `${group}, ${mode}`).toBe(written);
    }
  });

  test.for(loadVectors("versions"))("$name in $versions", ({ name, versions, hex: written }) => {
    const kryo = versionCases[name].writer(versions[0], {});
    expect(hex(kryo.write(throughText(kryo, kryo.read(unhex(written), t.any.exact))))).toBe(written);
  });
});
