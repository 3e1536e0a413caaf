import { load } from "./build.js";
import { instancesOf, RICH } from "./forms.js";
import { PEERS } from "./peers.js";

export async function openKryo({ cyclic = false }, options, model = "skipping") {
  const { Kryo, java, t } = await load("kryo-ts");
  const kryo = new Kryo({ references: cyclic, ...options });
  for (const type of [java.ArrayList, java.HashMap, t.array(t.int), t.array(t.double)]) kryo.register(type);
  return { kryo, form: instancesOf(await load(model)) };
}

const ours = (options, model) => async (workload) => {
  const { kryo, form } = await openKryo(workload, options, model);
  return { form, write: (value) => kryo.write(value), read: (bytes) => kryo.read(bytes) };
};

async function reusedOutput(workload) {
  const { kryo, form } = await openKryo(workload);
  const output = kryo.newOutput();
  const write = (value) => {
    output.reset();
    kryo.writeClassAndObject(output, value);
    return output.getBuffer().subarray(0, output.position());
  };
  return { form, write, read: (bytes) => kryo.read(bytes) };
}

/** One copy into new memory each way. */
const memoryCopy = () => ({
  form: RICH,
  write: ({ values }) => new Uint8Array(values.buffer.slice(0)),
  read: (bytes) => ({ values: new Float64Array(new Uint8Array(bytes).buffer) }),
});

const on =
  (...roots) =>
  ({ root }) =>
    roots.includes(root);

/** `role` is "ours", "peer" or "reference". Ours are tagged and use `construct: false` unless their name says otherwise. */
export const CODECS = {
  "kryo-ts": { role: "ours", create: ours() },
  "kryo-ts:constructors": {
    role: "ours",
    create: ours({}, "constructing"),
    runs: on("Orders", "Order", "Vertex", "Shapes"),
  },
  "kryo-ts:field": { role: "ours", create: ours({ defaultSerializer: "field" }), runs: on("Orders") },
  "kryo-ts:compatible": { role: "ours", create: ours({ defaultSerializer: "compatible" }), runs: on("Orders") },
  "kryo-ts:chunked": {
    role: "ours",
    create: ours({ defaultSerializer: { kind: "tagged", chunked: true } }),
    runs: on("Orders"),
  },
  "kryo-ts:no-jit": { role: "ours", create: ours({ jit: false }), runs: on("Orders") },
  "kryo-ts:reused-output": { role: "ours", create: reusedOutput, runs: on("Order", "Doubles") },
  "kryo-ts:fixed-width": { role: "ours", create: ours({ variableLengthEncoding: false }), runs: on("Ints") },
  ...Object.fromEntries(Object.entries(PEERS).map(([name, peer]) => [name, { role: "peer", ...peer }])),
  "memory-copy": { role: "reference", create: memoryCopy, runs: on("Doubles") },
  "java-kryo": { role: "reference" },
};
