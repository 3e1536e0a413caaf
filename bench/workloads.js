import { seeded } from "./random.js";
import { CHAT, CJK, catalogPage, feature, graph, LETTERS, order, PROSE, report, shapes, tweet } from "./values.js";

const listed = (root, field, count, item) => ({
  root,
  make: (form, random, scale) =>
    form.object(root, { [field]: random.list(count * scale, (index) => item(form, random, index)) }),
});

const texts = (title, count, ...shape) => ({
  title,
  kind: "bulk",
  ...listed("Texts", "items", count, (_form, { text }) => text(...shape)),
});

const numbers = (title, root, type, next) => ({
  title,
  kind: "bulk",
  root,
  growsFrom: 0.1,
  make(form, random, scale) {
    const values = new type(1_000_000 * scale);
    for (let index = 0; index < values.length; index++) values[index] = next(random);
    return form.object(root, { values: form.numbers(values) });
  },
});

const ORDERS = listed("Orders", "orders", 1000, (form, random, index) =>
  order(form, random, index, random.between(1, 6)),
);

const TWEETS = listed("Timeline", "tweets", 200, tweet);

const GRAPH = {
  kind: "graph",
  root: "Vertex",
  cyclic: true,
  make: (form, random, scale) => graph(form, random, 10_000 * scale),
};

/**
 * - `kind` says which set-ups of kryo-ts run, and in which table the result goes.
 * - `root` is the value's class. Without one, codecs that need a schema do not run.
 * - `public`: after a public data shape. These make the geometric mean.
 * - `main`: also run on other runtimes.
 * - `fresh`: each write gets objects that were never written.
 * - `untagged` and `containersByName`: Kryo uses the field serializer, and has no ids for the JDK's containers.
 * - `patience` gives all codecs longer, where there are many functions to compile or few calls in a round.
 */
export const WORKLOADS = {
  orders: { title: "1,000 orders", kind: "tree", main: true, ...ORDERS },
  "fresh-orders": { title: "1,000 orders, never written before", kind: "tree", fresh: true, ...ORDERS },
  shapes: {
    title: "2,000 objects of 50 classes",
    kind: "tree",
    main: true,
    root: "Shapes",
    patience: 9,
    make: (form, random, scale) => shapes(form, random, 200 * scale),
  },
  tweets: { title: "200 tweets", kind: "tree", public: true, ...TWEETS },
  geojson: {
    title: "500 GeoJSON features",
    kind: "tree",
    public: true,
    ...listed("Features", "features", 500, feature),
  },
  redisson: {
    title: "A Redisson value of 20 products, with classes by name",
    kind: "tree",
    public: true,
    root: "CatalogPage",
    untagged: true,
    containersByName: true,
    make: (form, random, scale) => catalogPage(form, random, 20 * scale),
  },
  json: { title: "200 tweets with no schema", kind: "json", make: TWEETS.make },
  graph: { title: "Cyclic graph of 10,000 nodes", main: true, patience: 2, ...GRAPH },
  "fresh-graph": { title: "Cyclic graph of 10,000 nodes, never written before", fresh: true, patience: 2, ...GRAPH },
  "large-graph": { title: "Cyclic graph of 1,000,000 nodes", ...GRAPH, scale: 100 },
  message: {
    title: "One small message",
    kind: "message",
    main: true,
    root: "Order",
    make: (form, random, scale) => order(form, random, 1, 5 * scale),
  },
  "message-list": {
    title: "One small list with no declared type",
    kind: "message",
    root: "Reports",
    containersByName: true,
    make: (form, random, scale) => form.rootList(random.list(2 * scale, (index) => report(form, random, index))),
  },
  "short-ascii": texts("5,000 short ASCII strings", 5000, LETTERS, 3, 24),
  "long-ascii": texts("200 long ASCII strings", 200, PROSE, 500, 4000),
  cjk: texts("1,000 CJK strings", 1000, CJK, 5, 120),
  emoji: texts("1,000 strings with emoji", 1000, CHAT, 10, 160),
  doubles: numbers("double[] of 1,000,000", "Doubles", Float64Array, ({ below }) => below(1e9) / 997),
  ints: numbers(
    "int[] of 1,000,000",
    "Ints",
    Int32Array,
    ({ between }) => between(-(2 ** 20), 2 ** 20) >> between(0, 16),
  ),
};

export const makeValue = (workload, form, scale = 1) => WORKLOADS[workload].make(form, seeded(1), scale);
