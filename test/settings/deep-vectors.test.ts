// Java writes these with a stack of 2 GB, and the vectors hold the digests of its bytes.
import { createHash } from "node:crypto";
import { Kryo } from "kryo-ts";
import { expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { nest, socialGraph } from "../safety/support.js";
import { Link, User } from "./cases.js";

const VALUES = {
  "a chain of a million": () => nest(1e6, (next) => Object.assign(new Link(), { next, size: 7 })),
  "lists a million deep": () => nest(1e6, (inner) => [inner], "core"),
  "200,000 users": () => socialGraph(200_000, User),
};

const digestOf = (bytes) => createHash("sha256").update(bytes).digest("hex");

test.for(
  Object.keys(VALUES).flatMap((name) => [
    [name, "5.6.2", true],
    [name, "4.0.2", false],
  ]),
)("%s has the bytes of Kryo %s, and is read back whole, with jit %s", ([name, version, jit]) => {
  const references = name.includes("users");
  const bytes = new Kryo({ version, references, jit }).write(VALUES[name]());
  expect(digestOf(bytes)).toBe(vectorsByName("settings", version)(name).hex);
  const other = new Kryo({ version, references, jit: !jit });
  expect(digestOf(other.write(new Kryo({ version, references, jit }).read(bytes)))).toBe(digestOf(bytes));
});
