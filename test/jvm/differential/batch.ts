import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { compile, compileWithKryo, kryoClassPath } from "../support/index.js";
import { cacheFolder } from "../support/process.js";
import { askJava } from "./ask-java.js";
import { javaSources } from "./java-source.js";
import { DATE, ENUM_SET, SCALARS } from "./jdk.js";
import { type ClassModel, erasedName, fieldsOf } from "./model.js";
import { Random, times } from "./random.js";
import { randomClasses } from "./random-classes.js";
import { randomSetup, registerOthers, type Setup } from "./random-setup.js";
import { RandomValue } from "./random-value.js";
import { featuresOf } from "./release.js";
import { lineOf } from "./tokens.js";
import { isNode, type Value } from "./value.js";

export interface BatchOptions {
  version: string;
  seed: number;
  /** How many packages of classes. */
  models: number;
  /** How many values and setups for each. */
  cases: number;
}

/** A value and a setup, with what Java made of them. */
export interface Case {
  /** `seed.model.case`. */
  name: string;
  model: ClassModel[];
  setup: Setup;
  value: Value;
  bytes: Uint8Array;
  /** By the id of a container: the positions of its entries in Java's order. */
  orders: Record<number, number[]>;
  /** Why Java cannot write this value, or read it back. */
  problem?: string;
}

const harness = fileURLToPath(new URL("java", import.meta.url));
const BUILT_IN = [...SCALARS.filter((model) => model !== DATE).map(({ name }) => name), ENUM_SET.name];

function randomCase(version: string, name: string, model: ClassModel[], random = new Random(`${version} ${name}`)) {
  const features = featuresOf(version);
  const setup = randomSetup(random, version, features, model);
  const values = new RandomValue(random, features, model, setup);
  const value = values.root();
  if (!values.possible) return randomCase(version, name, model, random);
  const types = [
    ...values.nodes.flatMap(({ type, members }) => [
      type,
      ...members.flatMap((member) => (member && !isNode(member) ? member.type : [])),
    ]),
    ...model.flatMap(fieldsOf).map(({ type }) => type),
  ];
  const withComponents = (name: string): string[] =>
    name.endsWith("[]") ? [name, ...withComponents(name.slice(0, -2))] : [name];
  const names = types
    .map(erasedName)
    .flatMap(withComponents)
    .filter((name) => /[.[]/.test(name));
  const isOther = (name: string) => !BUILT_IN.includes(name) && !model.some((each) => each.name === name);
  registerOthers(random, setup, new Set([DATE.name, "java.util.RegularEnumSet", ...names.filter(isOther)]));
  return { name, model, setup, value };
}

/** Generates classes and cases, compiles the classes, and has a release of Kryo write every case. */
export async function runBatch({ version, seed, models, cases }: BatchOptions) {
  const features = featuresOf(version);
  const family = `v${features.dialect.replaceAll(".", "_")}.seed${seed}`;
  const packages = times(models, (index) =>
    randomClasses(new Random(`${family} ${index}`), features, `${family}.model${index}`),
  );
  const sources = join(cacheFolder, `differential-${version}-${seed}-${models}`);
  rmSync(sources, { recursive: true, force: true });
  for (const [path, text] of javaSources(packages.flat(), features)) {
    mkdirSync(dirname(join(sources, path)), { recursive: true });
    writeFileSync(join(sources, path), text);
  }
  const classes = await compile([sources], await kryoClassPath(features.dialect));
  const [harnessClasses] = await compileWithKryo("5.6.2", [harness]);
  const ask = async (release: string, command: "write" | "read", lines: string[]) =>
    askJava([classes, harnessClasses, ...(await kryoClassPath(release))], command, lines);

  const made = packages.flatMap((model, index) =>
    times(cases, (number) => randomCase(version, `${seed}.${index}.${number}`, model)),
  );
  const lines = made.map(({ setup, value }) => lineOf(setup, value));
  const answers = await ask(version, "write", lines);
  // 5.0.0 lets a field's serializer and generic arguments leak into later values, and now and then gets away with it.
  for (const [index, { hex }] of version === "5.0.0" ? (await ask("5.0.1", "write", lines)).entries() : []) {
    if (hex !== answers[index].hex) answers[index].problem ??= "5.0.1 writes other bytes";
  }
  const all: Case[] = made.map((each, index) => {
    const { hex = "", orders, problem } = answers[index];
    return { ...each, bytes: new Uint8Array(Buffer.from(hex, "hex")), orders, problem };
  });
  return {
    /** The folder of the Java sources. */
    sources,
    /** The folder of their class files. */
    classes,
    /** The cases that Java reads back itself. */
    cases: all.filter(({ problem }) => problem === undefined),
    javaFailures: all.filter(({ problem }) => problem !== undefined),
    /** For each case, what Java finds wrong with these bytes, if anything. */
    async readInJava(written: [Case, Uint8Array][]): Promise<(string | undefined)[]> {
      const lines = written.map(
        ([{ setup, value }, bytes]) => `${lineOf(setup, value)} ${Buffer.from(bytes).toString("hex")}`,
      );
      return (await ask(version, "read", lines)).map(({ problem }) => problem);
    },
  };
}
