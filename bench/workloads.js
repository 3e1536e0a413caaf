// Each workload makes its value in the `form` that a codec works best with; see forms.js.
import { ENUMS, familyOf, fieldsOf } from "./model.js";
import { seeded } from "./random.js";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const PROSE = [...LETTERS, ..."     ,."];
const CJK = Array.from({ length: 2000 }, (_, index) => String.fromCharCode(0x4e00 + index * 7));
const CHAT = [...PROSE, ..."😀🎉🚀🙏🔥👍"];
const CITIES = ["Berlin", "Lisbon", "San Francisco", "Toronto", "Oslo", "Melbourne", "Singapore", "Zürich"];

function order(form, random, index, lineCount) {
  const { between, pick, list, join, text } = random;
  const name = text(LETTERS, 4, 9);
  return form.object("Order", {
    id: 5_000_000_000 + index,
    customer: join(name, " ", text(LETTERS, 4, 10)),
    email: join(name, "@example.com"),
    status: form.constant("Status", pick(ENUMS.Status)),
    created: 1_700_000_000_000 + between(0, 1e9),
    paid: index % 3 > 0,
    address: form.object("Address", {
      street: join(between(1, 300), " ", text(LETTERS, 5, 12), " Street"),
      city: pick(CITIES),
      zip: between(10000, 99999),
    }),
    lines: list(lineCount, () =>
      form.object("Line", {
        sku: join("SKU-", between(1000, 99999)),
        quantity: between(1, 20),
        price: between(99, 49999) / 100,
      }),
    ),
  });
}

/** A tree whose nodes also point to their parent and to a random earlier node. */
function graph(form, { between, pick, join }, size) {
  const nodes = [];
  const grow = (parent, count) => {
    const id = nodes.length;
    const node = form.object("Vertex", {
      id,
      name: join("node-", id),
      weight: between(1, 1e6) / 64,
      parent,
      link: null,
      children: [],
    });
    nodes.push(node);
    node.link = pick(nodes);
    for (let left = count - 1, share = Math.ceil(left / between(3, 8)); left > 0; left -= share) {
      node.children.push(grow(node, Math.min(left, share)));
    }
    return node;
  };
  return grow(null, size);
}

function shapes(form, { between, pick, list, text }, count) {
  const keys = list(40, () => text(LETTERS, 3, 10));
  const makers = {
    int: () => between(-1000, 100_000),
    long: () => 1e12 + between(0, 1e9),
    double: () => between(1, 1e6) / 100,
    boolean: () => between(0, 1) === 1,
    string: () => text(LETTERS, 3, 24),
  };
  const value = (type) => {
    if (type.list) return list(between(0, 4), () => value(type.list));
    return type.map ? form.map(list(between(0, 4), () => [pick(keys), value(type.map)])) : makers[type]();
  };
  const member = (name) =>
    form.member(name, Object.fromEntries(fieldsOf(name).map(([key, type]) => [key, value(type)])));
  const families = fieldsOf("Shapes").map(([key, type]) => [
    key,
    list(count, () => member(pick(familyOf(type.list.oneOf)))),
  ]);
  return form.object("Shapes", Object.fromEntries(families));
}

const texts = (title, count, ...shape) => ({
  title,
  root: "Texts",
  target: 1,
  make: (form, { list, text }, scale) => form.object("Texts", { items: list(count * scale, () => text(...shape)) }),
});

const numbers = (root, type, next) => (form, random, scale) => {
  const values = new type(1_000_000 * scale);
  for (let index = 0; index < values.length; index++) values[index] = next(random);
  return form.object(root, { values: form.numbers(values) });
};

/**
 * `target` is how many times as fast as the fastest peer a round trip should be. `warmUpFactor` gives all codecs longer
 * where there are many functions to compile.
 */
export const WORKLOADS = {
  orders: {
    title: "1,000 orders",
    root: "Orders",
    target: 1.5,
    make: (form, random, scale) =>
      form.object("Orders", {
        orders: random.list(1000 * scale, (index) => order(form, random, index, random.between(1, 6))),
      }),
  },
  graph: {
    title: "Cyclic graph of 10,000 nodes",
    root: "Vertex",
    cyclic: true,
    target: 2,
    make: (form, random, scale) => graph(form, random, 10_000 * scale),
  },
  message: {
    title: "One small message",
    root: "Order",
    target: 1,
    make: (form, random, scale) => order(form, random, 1, 5 * scale),
  },
  "short-ascii": texts("5,000 short ASCII strings", 5000, LETTERS, 3, 24),
  "long-ascii": texts("200 long ASCII strings", 200, PROSE, 500, 4000),
  cjk: texts("1,000 CJK strings", 1000, CJK, 5, 120),
  emoji: texts("1,000 strings with emoji", 1000, CHAT, 10, 160),
  doubles: {
    title: "double[] of 1,000,000",
    root: "Doubles",
    make: numbers("Doubles", Float64Array, ({ below }) => below(1e9) / 997),
  },
  ints: {
    title: "int[] of 1,000,000",
    root: "Ints",
    target: 1,
    make: numbers("Ints", Int32Array, ({ between }) => between(-(2 ** 20), 2 ** 20) >> between(0, 16)),
  },
  shapes: {
    title: "2,000 objects of 50 classes",
    root: "Shapes",
    target: 1.5,
    warmUpFactor: 4,
    make: (form, random, scale) => shapes(form, random, 200 * scale),
  },
};

export const makeValue = (workload, form, scale = 1) => WORKLOADS[workload].make(form, seeded(1), scale);
