import { load } from "./build.js";
import { instancesOf, JSON_LIKE, RICH } from "./forms.js";
import { PEERS } from "./peers.js";

export async function openKryo({ cyclic = false, untagged, containersByName }, options, model = "standard") {
  const { Kryo, java, t } = await load("kryo-ts");
  const kryo = new Kryo({ references: cyclic, ...(untagged && { defaultSerializer: "field" }), ...options });
  if (!containersByName)
    for (const type of [java.ArrayList, java.HashMap, t.array(t.int), t.array(t.double)]) kryo.register(type);
  return { kryo, form: instancesOf(await load(model)) };
}

const ours = (options, model) => async (workload) => {
  const { kryo, form } = await openKryo(workload, options, model);
  return { form, write: (value) => kryo.write(value), read: (bytes) => kryo.read(bytes) };
};

/** The module is the one that `kryo-ts compile` writes. */
async function compiledAhead(workload) {
  const { source } = (await load("compiler")).compileAhead((await openKryo(workload)).kryo.sessions);
  const { default: compiled } = await import(`data:text/javascript,${encodeURIComponent(source)}`);
  return ours({ compiled })(workload);
}

async function plainObjects(workload) {
  const { kryo } = await openKryo(workload, {}, "objects");
  const { write, read } = kryo.codec((await load("objects"))[workload.root]);
  return { form: RICH, write, read };
}

async function anyJson() {
  const { Kryo, java, t } = await load("kryo-ts");
  const kryo = new Kryo();
  for (const type of [java.ArrayList, java.LinkedHashMap]) kryo.register(type);
  const { write, read } = kryo.codec(t.json);
  return { form: JSON_LIKE, write, read };
}

/** One copy into new memory each way. */
const memoryCopy = () => ({
  form: RICH,
  write: ({ values }) => new Uint8Array(values.buffer.slice(0)),
  read: (bytes) => ({ values: new Float64Array(new Uint8Array(bytes).buffer) }),
});

const on =
  (...kinds) =>
  ({ kind, scale }) =>
    kinds.includes(kind) && scale === undefined;

const onOrders = ({ root, fresh }) => root === "Orders" && !fresh;

const OURS = {
  "kryo-ts": { create: ours(), runs: ({ root }) => root !== undefined },
  "kryo-ts:legacy": { create: ours({}, "legacy"), runs: (workload) => on("tree")(workload) && !workload.fresh },
  "kryo-ts:no-constructors": {
    create: ours({}, "no-constructors"),
    runs: (workload) => on("tree", "graph")(workload) && !workload.fresh,
  },
  "kryo-ts:assigned-fields": { create: ours({}, "assigned"), runs: ({ root }) => root === "Shapes" },
  "kryo-ts:pooled": { create: ours({ pooled: true }), runs: on("message") },
  "kryo-ts:t.object": { create: plainObjects, runs: (workload) => onOrders(workload) || workload.root === "Timeline" },
  "kryo-ts:t.json": { create: anyJson, runs: on("json") },
  "kryo-ts:compiled": {
    create: compiledAhead,
    flags: ["--disallow-code-generation-from-strings"],
    runs: ({ root, fresh }) => ["Orders", "Shapes", "Timeline"].includes(root) && !fresh,
  },
  "kryo-ts:field": { create: ours({ defaultSerializer: "field" }), runs: onOrders, once: true },
  "kryo-ts:compatible": { create: ours({ defaultSerializer: "compatible" }), runs: onOrders, once: true },
  "kryo-ts:chunked": {
    create: ours({ defaultSerializer: { kind: "tagged", chunked: true } }),
    runs: onOrders,
    once: true,
  },
  "kryo-ts:no-jit": { create: ours({ jit: false }), runs: onOrders, once: true },
  "kryo-ts:fixed-width": {
    create: ours({ variableLengthEncoding: false }),
    runs: ({ root }) => root === "Ints",
    once: true,
  },
};

const REFERENCES = {
  "memory-copy": { create: memoryCopy, runs: ({ root }) => root === "Doubles" },
  "java-kryo": { runs: ({ root, fresh }) => root !== undefined && !fresh },
};

const inRole = (role, codecs) => Object.entries(codecs).map(([name, codec]) => [name, { role, ...codec }]);

/**
 * `kryo-ts` has the default options, standard decorators and tags. The other names of ours say what differs. Those
 * with `once` are timed in the first run only.
 */
export const CODECS = Object.fromEntries([
  ...inRole("ours", OURS),
  ...inRole("peer", PEERS),
  ...inRole("reference", REFERENCES),
]);

export const codecsFor = (workload, names = Object.keys(CODECS)) =>
  names.filter((name) => CODECS[name].runs?.(workload) ?? true);
