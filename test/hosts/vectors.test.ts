import { t } from "kryo-ts";
import { parse, stringify } from "kryo-ts/json";
import { describe, expect, test } from "vitest";
import { failure } from "../support/kryo.js";
import { kryoFor, peerFor } from "./support/setups.js";
import { casesOf, refusalsOf, TARGETS } from "./support/targets.js";
import { loadHostVectors } from "./support/vectors.js";

const PRIMITIVE_IDS = 9;
const UNUSED = "-";

describe.each(TARGETS)("$name", (target) => {
  const { classes, vectors } = loadHostVectors(target.name);

  describe.each([...classes])("%s", async (setup, names) => {
    const cases = casesOf(target, setup);
    const refusals = refusalsOf(target, setup);
    const peers = [await peerFor(target, setup), await peerFor(target, setup, { jit: false })];
    const samples = vectors.filter((vector) => vector.setup === setup);

    test("gives each class the host's id, and the next one to the next class", () => {
      const kryo = kryoFor(target, setup);
      const nameOf = (id) => {
        const output = kryo.newOutput();
        output.writeVarInt(id + 2, true);
        return kryo.readClass(kryo.newInput(output.toBytes())).javaClass.name;
      };
      const ids = [...names.keys()].filter((id) => id >= PRIMITIVE_IDS && names[id] !== UNUSED);
      expect(ids.map(nameOf)).toEqual(ids.map((id) => names[id]));
      expect(kryo.reserve()).toBe(names.length);
    });

    test.for(samples.filter(({ sample }) => !(sample in refusals)))("$sample", ({ sample, hex: written }) => {
      const declared = cases[sample];
      const { value, differs, rebuilt, onlyRead, withClass = true } = declared;
      const undeclared = withClass ? { type: t.any.exact } : declared;
      for (const { kryo, write, read } of peers) {
        const typed = read(written, declared);
        expect(typed).toStrictEqual(value);
        if (!onlyRead && !differs) expect(write(value, declared)).toBe(written);
        if (rebuilt) continue;
        expect(write(typed, declared)).toBe(written);
        expect(write(kryo.copy(typed), declared)).toBe(written);
        const untyped = read(written, undeclared);
        expect(write(untyped, undeclared)).toBe(written);
        expect(write(parse(stringify(untyped, undefined, { kryo }), undefined, { kryo }), undeclared)).toBe(written);
      }
    });

    test.for(samples.filter(({ sample }) => sample in refusals))("refuses $sample", ({ sample, hex: written }) => {
      const error = failure(() => peers[0].read(written));
      expect(error).toMatchObject({ code: "unsupported", message: expect.stringMatching(refusals[sample]) });
    });
  });
});
