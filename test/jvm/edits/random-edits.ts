// Repeats Java's random edits on what was read from its bytes, and compares what is written back.
import { reactive } from "@vue/reactivity";
import { enableMapSet, produce } from "immer";
import { Box, java, Kryo, KryoError, t, withClassesOf } from "kryo-ts";
import { configure, observable } from "mobx";
import { hex, unhex } from "../../support/kryo.js";
import { askJava } from "./peer.js";

enableMapSet();
configure({ enforceActions: "never" });

const types = new Map(
  [
    ...Object.values(java),
    ...[t.int, t.long, t.short, t.byte, t.float, t.double, t.char, t.boolean].map(t.boxed),
    t.string,
    t.any,
    t.enum("edits.Shape$Status", ["NEW", "PAID", "SENT", "LOST"]),
    t.enum("edits.Shape$Sign", ["PLUS", "MINUS", "ZERO"], { bodies: ["PLUS", "MINUS"] }),
  ].map((type) => [type.javaClass.name, type]),
);

function typeOf([name, ...args]) {
  if (name === "array") return t.array(typeOf(args[0]));
  return args.length > 0 ? types.get(name).of(...args.map(typeOf)) : types.get(name);
}

function plain(described) {
  if (described === null) return null;
  const [name, content] = described;
  if (name === "list") return content.map(plain);
  if (name === "set") return new Set(content.map(plain));
  if (name === "map") return new Map(content.map((entry) => entry.map(plain)));
  if (/Long|BigInteger/.test(name)) return BigInt(content);
  if (/Integer|Short|Byte|Float|Double/.test(name)) return Number(content);
  return /Boolean/.test(name) ? content === "true" : content;
}

/** `boxes` is "untyped" after a read without a type, and "all" when following the advice of a refusal. */
function applyEdits(root, edits, boxes) {
  const build = ({ value, boxed }) => {
    const isBoxed = boxed === "always" || (boxed === "untyped" && boxes) || (boxed === "never" && boxes === "all");
    return isBoxed && types.has(value[0]) ? types.get(value[0]).box(plain(value)) : plain(value);
  };
  const keyIn = (container, key) =>
    [...container.keys()].find((each) => each instanceof Box && each.value === plain(key)) ?? plain(key);
  for (const { path, op, index, order, key, member } of edits) {
    const target = path.reduce((outer, step) => (Array.isArray(step) ? outer.get(plain(step)) : outer[step]), root);
    if (op === "delete") target.delete(keyIn(target, key));
    else if (op === "set") target.set(key.boxed === "as it is" ? keyIn(target, key.value) : build(key), build(member));
    else if (op === "add") target.add(build(member));
    else if (op === "assign") target[index] = build(member);
    else if (op === "push") target.push(build(member));
    else if (op === "insert") target.splice(index, 0, build(member));
    else if (op === "remove") target.splice(index, 1);
    else target.splice(0, order.length, ...order.map((from) => target[from]));
  }
  return root;
}

/** The ways in which an application holds a value while it edits it. Each gives the bytes. */
const HOLDERS = {
  plain: (value, edit, write) => write(edit(value)),
  copy: (value, edit, write) => write(edit(new Kryo().copy(value))),
  vue: (value, edit, write) => write(edit(reactive(value))),
  mobx: (value, edit, write) => write(edit(withClassesOf(observable(value), value))),
  immer(value, edit, write) {
    let bytes: unknown;
    produce(value, (draft) => {
      bytes = write(edit(draft));
    });
    return bytes;
  },
};

const MODES = ["untyped", "typed read", "typed"];

/** Runs the cases with these seeds in each mode. Gives counts, and a line for each result that Java disagrees with. */
export async function runEdits(version, first, count) {
  const kryos = [false, true].flatMap((references) =>
    [true, false].map((jit) => new Kryo({ version, references, jit })),
  );
  const counts = Object.fromEntries(
    MODES.map((mode) => [mode, { sameBytes: 0, sameClasses: 0, refused: 0, cured: 0 }]),
  );
  const problems = [];
  const comparisons = [];
  const commands = Array.from({ length: count }, (_, index) => ["edit", (first + index) % 7 < 2, first + index]);
  for (const [index, { type: described, before, edits, after }] of (await askJava(version, commands)).entries()) {
    const [, references, seed] = commands[index];
    const kryo = kryos[2 * references + (seed % 2)];
    const type = typeOf(described);
    const [holder, hold] = Object.entries(HOLDERS)[seed % 5];
    // Java writes hashed containers in its own order, and with references it tells equal strings apart.
    const isExact = !references && !/\.(Concurrent)?Hash/.test(JSON.stringify(described));
    for (const mode of MODES) {
      const attempt = (boxes) => {
        const value = kryo.read(unhex(before), mode === "untyped" ? undefined : type);
        const write = (edited) => hex(kryo.write(edited, mode === "typed" ? type : undefined));
        try {
          return hold(value, (held) => applyEdits(held, edits, boxes), write);
        } catch (error) {
          if (!(error instanceof KryoError && /could be meant as/.test(error.message)))
            problems.push(`${seed} ${mode} ${holder}: ${error}`);
        }
      };
      let written = attempt(mode === "untyped" && "untyped");
      if (written === undefined) {
        counts[mode].refused++;
        // What is left refused are equal values of different classes that have moved.
        written = attempt("all");
        if (written !== undefined) counts[mode].cured++;
      } else counts[mode][written === after ? "sameBytes" : "sameClasses"]++;
      if (written === undefined || written === after) continue;
      if (isExact) problems.push(`${seed} ${mode} ${holder}: wrote ${written}, and Java ${after}`);
      else comparisons.push(["compare", references, after, written, `${seed}/${mode[0]}/${holder}`]);
    }
  }
  for (const [index, difference] of (await askJava(version, comparisons)).entries())
    if (difference !== null) problems.push(`${comparisons[index].at(-1)}: ${difference}`);
  return { counts, problems };
}
