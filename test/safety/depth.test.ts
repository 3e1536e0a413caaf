import { AtomicReference, defineClass, JavaOptional, java, Kryo, t, withComparator } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { expectRefusal } from "../core/refusal.js";
import { Link, link, nest, SETUPS, socialGraph } from "./support.js";

/** Far more than the call stack holds. */
const DEEP = 20_000;

const isSame = (a, b) => Buffer.compare(a, b) === 0;

function depthOf(value, inner) {
  let depth = 0;
  for (let at = value; at !== "core"; at = inner(at)) depth++;
  return depth;
}

/** The value comes back as deep, and gives the same bytes again, as does its copy. */
function expectWhole(kryo, depth, wrap, inner) {
  const value = nest(depth, wrap, "core");
  const bytes = kryo.write(value);
  const read = kryo.read(bytes);
  expect(depthOf(read, inner)).toBe(depth);
  expect(isSame(kryo.write(read), bytes)).toBe(true);
  const copy = kryo.copy(read);
  expect(depthOf(copy, inner)).toBe(depth);
  expect(isSame(kryo.write(copy), bytes)).toBe(true);
}

const UNCHUNKED = SETUPS.filter(([name]) => !/chunked|compatible of Kryo/.test(name));
const first = (iterable) => iterable[Symbol.iterator]().next().value;

describe.for(UNCHUNKED)("%s", ([, options]) => {
  test.for([false, true])("a deep chain with a field after each link, references %s", (references) => {
    expectWhole(
      new Kryo({ ...options, references }),
      DEEP,
      (inner) => link(inner, 7),
      ({ left }) => left,
    );
  });
});

const Comparator = defineClass(class {}, {
  name: "safety.Comparator",
  implements: [java.Comparator],
  fields: { next: t.any },
});

describe.for([
  ["Kryo 5", {}],
  ["Kryo 5 with references and jit: false", { references: true, jit: false }],
  ["Kryo 4", { version: 4 }],
  ["Kryo 2.24", { version: "2.24" }],
])("%s", ([, options]) => {
  test.for([
    ["lists", (inner) => [inner], first],
    ["mixed lists", (inner) => [inner, 1], first],
    ["sets", (inner) => new Set([inner, 1]), first],
    ["arrays", (inner) => t.array(t.any).box([inner, 1]), first],
    [
      "keys",
      (inner) =>
        new Map([
          [inner, 1],
          [2, 3],
        ]),
      (map) => first(map.keys()),
    ],
    [
      "values",
      (inner) =>
        new Map([
          [1, inner],
          [2, 3],
        ]),
      (map) => map.get(1),
    ],
    ["singletons", (inner) => java.SingletonList.box([inner]), first],
    ["optionals", (inner) => new JavaOptional(inner), ({ value }) => value],
    ["atomic references", (inner) => new AtomicReference(inner), ({ value }) => value],
  ])("deep %s", ([, wrap, inner]) => expectWhole(new Kryo(options), DEEP, wrap, inner));

  test("deep comparators", () => {
    const wrap = (next) =>
      java.TreeMap.box(withComparator(new Map([[1, 2]]), Object.assign(new Comparator(), { next })));
    const kryo = new Kryo(options);
    const bytes = kryo.write(nest(DEEP, wrap));
    expect(isSame(kryo.write(kryo.read(bytes)), bytes)).toBe(true);
  });
});

describe.for([true, false])("with jit %s", (jit) => {
  const Tree = defineClass(class {}, {
    name: `safety.Tree${jit}`,
    final: true,
    fields: {
      byName: t.map(
        t.string,
        t.ref(() => Tree),
      ),
      byTree: t.map(
        t.ref(() => Tree),
        t.string,
      ),
      size: t.int,
    },
  });
  const tree = (byName = [], byTree = []) =>
    Object.assign(new Tree(), { byName: new Map(byName), byTree: new Map(byTree), size: 3 });

  test.for([
    [
      "values",
      (inner) =>
        tree([
          ["a", inner],
          ["b", tree()],
        ]),
    ],
    [
      "keys",
      (inner) =>
        tree(
          [],
          [
            [inner, "a"],
            [tree(), "b"],
          ],
        ),
    ],
  ])("typed maps nest deeply by their %s", ([, wrap]) => {
    const bytes = new Kryo({ jit }).write(nest(DEEP, wrap, tree()));
    expect(isSame(new Kryo({ jit: !jit }).write(new Kryo({ jit }).read(bytes)), bytes)).toBe(true);
  });

  test("a dense graph of 20,000 users keeps every friendship", () => {
    const kryo = new Kryo({ jit, references: true });
    const users = socialGraph(20_000);
    const friendsOf = (all) => all.map(({ friends }) => friends.map(({ id }) => id).join()).join(";");
    for (const same of [kryo.read(kryo.write(users)), kryo.copy(users)]) {
      expect(friendsOf(same) === friendsOf(users)).toBe(true);
      expect(same.every(({ friends }) => friends.every((friend) => friend === same[friend.id]))).toBe(true);
    }
  });

  test("an error from deep down has a short path, and the next call works", () => {
    const kryo = new Kryo({ jit });
    const { path } = expectRefusal(
      () =>
        kryo.write(
          nest(
            DEEP,
            (inner) => link([inner]),
            () => {},
          ),
        ),
      "wrong-type",
    );
    expect(path).toBe(`Link${".left[0]".repeat(6)} … ${2 * DEEP - 24} more … ${".left[0]".repeat(6)}`);
    expect(kryo.read(kryo.write(link(1)))).toEqual(link(1));
  });

  test("a deep unknown field is read and dropped", () => {
    const options = { jit, defaultSerializer: "compatible", optimizedGenerics: false };
    const [writer, reader] = [new Kryo(options), new Kryo(options)];
    const Shorter = defineClass(class {}, { name: `safety.Shorter${jit}`, fields: { right: t.any } });
    reader.register(Shorter, 30);
    expect(reader.read(writer.write(nest(DEEP, (inner) => link(inner, 7))))).toEqual({ right: 7 });
  });

  test.for([
    ["an object", (root) => root],
    ["a list", (root) => [root]],
    ["an atomic reference", (root) => new AtomicReference(new AtomicReference(root))],
    ["a long chain", (root) => nest(5000, link, root)],
  ])("a cycle through %s is named without references", ([, wrap]) => {
    const root = link();
    root.left = wrap(root);
    expectRefusal(() => new Kryo({ jit }).write(root), "cycle", "references: true");
  });

  test("a cycle through a conversion that makes new objects is named too", () => {
    const Holder = defineClass(class {}, {
      name: `safety.Converting${jit}`,
      fields: {
        next: t.ref(() => Holder).map({ read: (it) => it, write: ({ next }) => Object.assign(new Holder(), { next }) }),
      },
    });
    const own = {};
    own.next = own;
    expectRefusal(() => new Kryo({ jit }).write(Object.assign(new Holder(), { next: own })), "cycle");
  });
});

describe("a serializer of the user's", () => {
  const Wrapper = defineClass(class {}, {
    name: "safety.Wrapper",
    serializer: {
      write: (kryo, output, { inner }) => {
        kryo.writeClassAndObject(output, inner);
        output.writeString("after");
      },
      read: (kryo, input) =>
        Object.assign(new Wrapper(), { inner: kryo.readClassAndObject(input), after: input.readString() }),
    },
  });
  const wrapper = (inner) => Object.assign(new Wrapper(), { inner });

  test("gets finished values however deep they are", () => {
    const kryo = new Kryo();
    const { inner, after } = kryo.read(kryo.write(wrapper(nest(DEEP, link, "core"))));
    expect([depthOf(inner, ({ left }) => left), after]).toEqual([DEEP, "after"]);
  });

  test("ends in a limit when it nests itself too deeply", () => {
    const kryo = new Kryo();
    expectRefusal(() => kryo.write(nest(100_000, wrapper)), "limit", "stack");
    expect(kryo.read(kryo.write(link(1)), Link)).toEqual(link(1));
  });
});
