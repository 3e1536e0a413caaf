import { hostNamed } from "kryo-ts/hosts";
import { expect, test } from "vitest";
import { hex, unhex } from "../support/kryo.js";

/** What release 0.1.0 wrote. */
const STORED =
  "01006a6176612e7574696c2e636f6e63757272656e742e436f6e63757272656e74486173684d6170244b6579536574566965f701016a6176612e7574696c2e636f6e63757272656e742e436f6e63757272656e74486173684d61f002036b65f905010501";

test("a KeySetView that was stored under redisson-3 opens, although Redisson 3 has no serializer for it", () => {
  const kryo = hostNamed("redisson-3").create();
  const set = kryo.read(unhex(STORED));
  expect([...set]).toEqual(["key"]);
  expect(hex(kryo.write(set))).toBe(STORED);
});
