import { t } from "kryo-ts";
import { parse, stringify } from "kryo-ts/json";
import { describe, expect, test } from "vitest";
import { failure, hex, unhex } from "../support/kryo.js";
import { kryoFor } from "./support/setups.js";
import { casesOf, refusalsOf, TARGETS } from "./support/targets.js";
import { loadHostVectors } from "./support/vectors.js";

const PRIMITIVE_IDS = 9;

describe.each(TARGETS)("$name", (target) => {
  const { classes, vectors } = loadHostVectors(target.name);

  describe.each([...classes])("%s", (setup, names) => {
    const cases = casesOf(target, setup);
    const refusals = refusalsOf(target, setup);
    const kryos = [kryoFor(target, setup), kryoFor(target, setup, { jit: false })];
    const samples = vectors.filter((vector) => vector.setup === setup);

    test("gives each class the host's id, and the next one to the next class", () => {
      const kryo = kryoFor(target, setup);
      const nameOf = (id) => {
        const output = kryo.newOutput();
        output.writeVarInt(id + 2, true);
        return kryo.readClass(kryo.newInput(output.toBytes())).javaClass.name;
      };
      expect([...names.keys()].slice(PRIMITIVE_IDS).map(nameOf)).toEqual(names.slice(PRIMITIVE_IDS));
      expect(kryo.reserve()).toBe(names.length);
    });

    test.for(samples.filter(({ sample }) => !(sample in refusals)))("$sample", ({ sample, hex: written }) => {
      const { value, type, differs, rebuilt, onlyRead } = cases[sample];
      for (const kryo of kryos) {
        const typed = kryo.read(unhex(written), type);
        expect(typed).toStrictEqual(value);
        if (!onlyRead && !differs) expect(hex(kryo.write(value, type))).toBe(written);
        if (rebuilt) continue;
        expect(hex(kryo.write(typed, type))).toBe(written);
        expect(hex(kryo.write(kryo.copy(typed), type))).toBe(written);
        const untyped = kryo.read(unhex(written), t.any.exact);
        expect(hex(kryo.write(untyped))).toBe(written);
        expect(hex(kryo.write(parse(stringify(untyped, undefined, { kryo }), undefined, { kryo })))).toBe(written);
      }
    });

    test.for(samples.filter(({ sample }) => sample in refusals))("refuses $sample", ({ sample, hex: written }) => {
      const error = failure(() => kryos[0].read(unhex(written)));
      expect(error).toMatchObject({ code: "unsupported", message: expect.stringMatching(refusals[sample]) });
    });
  });
});
