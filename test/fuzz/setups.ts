// Every way of setting up a reader that the fuzzer tries, each with valid data to start from.
import { type Kryo, t } from "kryo-ts";
import { sidesOf } from "../core/samples/changes.js";
import { samples, twinOf } from "../core/samples/index.js";
import { kryoFor } from "../hosts/support/setups.js";
import { TARGETS } from "../hosts/support/targets.js";
import { loadHostVectors } from "../hosts/support/vectors.js";
import { casesOf } from "../jdk/samples.js";
import { loadVectors } from "../jvm/support/vectors.js";
import { unhex } from "../support/kryo.js";
import { cases } from "../versions/cases.js";

export interface Setup {
  readonly name: string;
  create(): Kryo;
  /** One value each. */
  seeds(kryo: Kryo): Uint8Array[];
}

const VERSIONS = ["2.21", "2.24.0", "3.0.3", "4.0.2", "5.0.0", "5.7.1"];
const LARGEST_SEED = 2000;

const fromVector = (name, { hex }, create): Setup => ({ name, create, seeds: () => [unhex(hex)] });

/** Cuts values that stand back to back apart. What follows one that is refused stays in one piece. */
function split(kryo, bytes) {
  const input = kryo.newInput(bytes);
  const values = [];
  for (let start = 0; start < bytes.length; start = input.position()) {
    try {
      kryo.readClassAndObject(input, t.any.exact);
    } catch {
      return [...values, bytes.subarray(start)];
    }
    values.push(bytes.subarray(start, input.position()));
  }
  return values;
}

const core = () =>
  loadVectors("core").map((it) => fromVector(`core ${it.name}`, it, () => twinOf(it, it.versions[0]).kryo));

const evolution = () =>
  loadVectors("evolution").map((it) => fromVector(`evolution ${it.name}`, it, () => sidesOf(it).reader));

const versions = () =>
  loadVectors("versions").map((it) =>
    fromVector(`versions ${it.versions[0]} ${it.name}`, it, () => cases[it.name].reader(it.versions[0])),
  );

const jdk = () =>
  VERSIONS.flatMap((version) =>
    casesOf(version).map(({ name, hex, createKryo }) => ({
      name: `jdk ${version} ${name}`,
      create: createKryo,
      seeds: (kryo) => split(kryo, unhex(hex)),
    })),
  );

const hosts = () =>
  TARGETS.filter(({ few }) => !few).flatMap((target) => {
    const { vectors } = loadHostVectors(target.name);
    return [...new Set(vectors.map(({ setup }) => setup))].map((setup) => ({
      name: `host ${target.name} ${setup}`,
      create: () => kryoFor(target, setup, { jit: process.env.KRYO_TEST_JIT !== "false" }),
      seeds: () => vectors.filter((vector) => vector.setup === setup).map(({ hex }) => unhex(hex)),
    }));
  });

function serializersOf(version) {
  const kinds = ["field", "tagged", "compatible", ...(version >= "3" ? ["version"] : [])];
  if (version < "4") return kinds;
  if (version < "5") return [...kinds, { kind: "tagged", skipUnknownTags: true }];
  const chunked = { chunked: true, chunkSize: 16 };
  return [...kinds, { kind: "tagged", readUnknown: true, ...chunked }, { kind: "compatible", ...chunked }];
}

/** Our own bytes for every fifth sample, if these options can write it. */
function written(kryo, turn) {
  return Object.values(samples).flatMap(({ value, type, register, write }, index) => {
    if (register || write || index % 5 !== turn % 5) return [];
    try {
      return [
        kryo.write(
          value((boxType, content) => boxType.box(content)),
          type,
        ),
      ];
    } catch {
      return [];
    }
  });
}

/** The JVM's vectors lack most combinations of release, serializer and stream. */
const combinations = () =>
  VERSIONS.flatMap((version) =>
    serializersOf(version).flatMap((defaultSerializer) =>
      (version === "2.21" ? ["standard"] : ["standard", "bytebuffer", "unsafe"]).flatMap((io) =>
        [false, true].map((references) => {
          const options = { version, defaultSerializer, io, references };
          const create = () => twinOf({ name: "order", options }).kryo;
          const name = `options ${JSON.stringify(options)}`;
          return { name, create, seeds: (kryo) => written(kryo, name.length) };
        }),
      ),
    ),
  );

export const SETUPS: readonly Setup[] = [core, evolution, versions, jdk, hosts, combinations].flatMap((list) => list());

export const seedsOf = (setup: Setup, kryo: Kryo) => setup.seeds(kryo).filter(({ length }) => length <= LARGEST_SEED);
