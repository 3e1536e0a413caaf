// Random classes, compiled from source under the running decorator standard, either come back whole or are refused.
import { transformSync } from "esbuild";
import fc from "fast-check";
import * as library from "kryo-ts";
import { expect, test } from "vitest";
import { newKryo } from "../support/kryo.js";

const isLegacy = process.env.KRYO_TEST_DECORATORS === "legacy";

/** A type, an initial value and others. */
const VALUES = [
  ["t.int", "0", "7", "undefined"],
  ["t.string", '"new"', '"set"', "null", "undefined"],
  ["t.optional(t.double)", "1", "0.5", "undefined"],
  ["t.optional(t.string)", '"new"', "undefined", "null"],
  ["t.list(t.long)", "[]", "[1n, 2n]"],
  ["t.json", "null", "{ a: [1] }", "{ a: new Date(0) }"],
  ["t.bytes", "null", "Uint8Array.of(1)", 'Buffer.from("hi")'],
  ["t.bytes.asBuffer", "null", 'Buffer.from("hi")'],
  ["t.any", "null", "Int8Array.of(-1)", "new Map([[1, 2]])"],
];

const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 7 }, { arbitrary: rare, weight: 1 });

const member = fc.record({
  form: mostly(fc.constantFrom("field", "accessor", "pair", "private"), fc.constant("getter")),
  isTagged: mostly(fc.constant(true), fc.constant(false)),
  values: fc.constantFrom(...VALUES),
  choice: mostly(fc.constant(0), fc.nat()),
});
const level = fc.record({
  members: fc.array(member, { minLength: 1, maxLength: 3 }),
  wrapper: fc.constantFrom("", "", "@Wrap", "@Proxied"),
  isWrapperAbove: fc.boolean(),
});
const shape = fc.record({
  root: mostly(fc.constant(""), fc.constantFrom("Array", "Map", "Date", "Error", "Uint8Array")),
  levels: fc.array(level, { minLength: 1, maxLength: 3 }),
  ending: fc.constantFrom("", "", "", "", "Object.freeze(this);", 'if (!given) throw new Error("no values");'),
  options: fc.constantFrom("", "", "construct: false", 'serializer: "compatible"', "create: (all) => new Leaf(all)"),
  settings: fc.record({ keepUndefined: fc.boolean(), references: fc.boolean() }),
});

const ROOT_ARGUMENTS = {
  Array: "",
  Map: "given && [[1, 2]]",
  Date: "given && 5",
  Error: 'given && "why"',
  Uint8Array: "given && [1]",
};

/** The source of a field, how the constructor sets it, and how to see it from outside. */
function memberSource({ form, isTagged, values: [type, initial] }, name, tag) {
  const decorator = isTagged ? `@Tag(${tag}, ${type})` : `@Field(${type})`;
  const getter = `get ${name}() { return this.#${name}; }`;
  const hidden = `#${name} = ${initial};`;
  if (form === "getter") return [`${hidden} ${decorator} ${getter}`, `#${name}`];
  if (form === "pair") return [`${hidden} ${decorator} ${getter} set ${name}(v) { this.#${name} = v; }`, name];
  if (form === "private" && !isLegacy) return [`${decorator} ${hidden} ${getter}`, `#${name}`];
  return [`${decorator} ${form === "accessor" && !isLegacy ? "accessor" : ""} ${name} = ${initial};`, name];
}

function sourceOf({ root, levels, ending, options }, run) {
  const given = [];
  const classes = levels.map(({ members, wrapper, isWrapperAbove }, depth) => {
    const isLeaf = depth === levels.length - 1;
    const parent = depth > 0 ? `Level${depth - 1}` : root;
    const parts = members.map((each) => {
      const name = `p${given.length}`;
      given.push(`${name}: ${each.values[2 + (each.choice % (each.values.length - 2))]}`);
      const [source, target] = memberSource(each, name, given.length);
      return [source, `this.${target} = given.${name};`];
    });
    const decorators = [isLeaf ? `@Serializable({ name: "shape${run}", ${options} })` : "", wrapper];
    return `${(isWrapperAbove ? decorators.reverse() : decorators).join(" ")}
      class ${isLeaf ? "Leaf" : `Level${depth}`} ${parent && `extends ${parent}`} {
        ${parts.map(([source]) => source).join("\n")}
        constructor(given) {
          ${parent && `super(${depth > 0 ? "given" : ROOT_ARGUMENTS[root]});`}
          if (given) { ${parts.map(([, assignment]) => assignment).join(" ")} }
          ${isLeaf ? ending : ""}
        }
      }`;
  });
  return `${classes.join("\n")}; const given = { ${given} }; result.value = new Leaf(given); result.keys = Object.keys(given);`;
}

function Wrap(Class) {
  function Wrapper(...args) {
    return Reflect.construct(Class, args, new.target);
  }
  Wrapper.prototype = Class.prototype;
  return Wrapper;
}

function build(source) {
  const compilerOptions = { experimentalDecorators: isLegacy, useDefineForClassFields: true };
  const { code } = transformSync(source, { loader: "ts", target: "es2022", tsconfigRaw: { compilerOptions } });
  const scope = { ...library, Wrap, Proxied: (Class) => new Proxy(Class, {}), result: {} };
  new Function(...Object.keys(scope), `"use strict"; ${code}`)(...Object.values(scope));
  return scope.result;
}

const stateOf = (value, keys) => ({
  valueClass: value.constructor,
  fields: keys.map((key) => value[key]),
  content: value instanceof Date ? +value : Symbol.iterator in value ? [...value] : value.message,
});

test("under strict, a class either comes back whole or is refused when it is written", () => {
  const outcomes = { kept: 0, refused: 0 };
  let runs = 0;
  const property = fc.property(shape, (each) => {
    fc.pre(!(each.options.startsWith("create") && ["Array", "Map"].includes(each.root)));
    fc.pre(!(each.ending.includes("freeze") && each.root === "Uint8Array"));
    const source = sourceOf(each, runs++);
    const { value, keys } = build(source);
    const kryo = newKryo({ strict: true, ...each.settings });
    let bytes: Uint8Array;
    try {
      bytes = kryo.write(value);
    } catch (error) {
      expect(error, source).toBeInstanceOf(library.KryoError);
      outcomes.refused++;
      return;
    }
    expect(stateOf(kryo.read(bytes), keys), source).toStrictEqual(stateOf(value, keys));
    outcomes.kept++;
  });
  fc.assert(property, { seed: 11, numRuns: Number(process.env.KRYO_TEST_RUNS ?? 250) });
  expect(Math.min(outcomes.kept, outcomes.refused)).toBeGreaterThan(25);
});
