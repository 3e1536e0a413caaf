// Mixed calls, failures among them. It prints how the heap changed after the first tenth, and what was compiled then.
import { DeflateSerializer, defineClass, JavaOptional, java, Kryo, t } from "kryo-ts";
import { link, nest, socialGraph } from "./support.js";

const CALLS = Number(process.env.KRYO_SOAK_CALLS ?? 200_000);

const Role = t.enum("soak.Role", ["USER", "ADMIN"]);
const Account = defineClass(class {}, {
  name: "soak.Account",
  fields: { roles: t.set(Role, java.EnumSet), at: t.date },
});
const Wider = defineClass(class {}, { name: "soak.Wider", fields: { extra: t.any, id: t.int } });
const Narrower = defineClass(class {}, { name: "soak.Narrower", fields: { id: t.int } });

const plain = new Kryo();
const tracking = new Kryo({ references: true });
const old = new Kryo({ version: 4 });
const compatible = (type) => new Kryo({ defaultSerializer: "compatible" }).use((it) => it.register(type, 40));
const narrower = compatible(Narrower);
const wider = compatible(Wider).write(Object.assign(new Wider(), { extra: [[], new Map()], id: 1 }));
const account = Object.assign(new Account(), { roles: new Set(["ADMIN"]), at: new Date(0) });
const cycle = link();
cycle.left = cycle;
const users = socialGraph(3);
const whole = plain.write(link([1, "two"], new Map([["a", 1n]])));
const deep = nest(300, link);
const there = (kryo, value, type) => kryo.read(kryo.write(value, type), type);
const text = { write: (_kryo, output, value) => output.writeString(value), read: (_kryo, input) => input.readString() };

function refused(call) {
  try {
    call();
  } catch (error) {
    if (error.name === "KryoError") return;
  }
  throw new Error(`Expected a KryoError from ${call}`);
}

const STEPS = [
  () => there(plain, account),
  () => there(old, account),
  () => narrower.read(wider),
  () => there(tracking, users),
  () => tracking.copy(users),
  (count) => there(tracking, [`text ${count}`, count, new JavaOptional(count / 2)]),
  (count) => there(plain, [count], t.list(t.boxed(t.int))),
  (count) => there(plain, count, t.string.map({ read: Number, write: String })),
  () => plain.writeObject(plain.newOutput(16), "text", { ...text }),
  (count) => refused(() => plain.read(whole.subarray(0, count % whole.length))),
  (count) => refused(() => plain.read(Buffer.from(`\x01\x00class${count}\xf3`, "latin1"))),
  () => refused(() => plain.write(link([Symbol.iterator]))),
  (count) => count % 16 === 0 && refused(() => plain.write(cycle)),
  (count) => count % 64 === 0 && there(plain, deep),
  (count) => count % 512 === 0 && plain.writeObject(plain.newOutput(), "text", new DeflateSerializer()),
];

let compiled = 0;
globalThis.Function = new Proxy(Function, {
  construct(target, args) {
    compiled++;
    return new target(...args);
  },
});

let calls = 0;

/** Goes on to a share of the calls, and gives the size of the heap. Weak references are only cleared between tasks. */
async function runTo(share) {
  for (; calls < CALLS * share; calls++) STEPS[calls % STEPS.length](Math.floor(calls / STEPS.length));
  await new Promise(setImmediate);
  gc();
  return process.memoryUsage().heapUsed;
}

async function main() {
  const sizes = [await runTo(0.1)];
  const early = compiled;
  for (const share of [0.4, 0.7, 1]) sizes.push(await runTo(share));
  if (process.env.KRYO_SOAK_CALLS)
    console.log(`heap in MB: ${sizes.map((size) => (size / 1e6).toFixed(1)).join(", ")}`);
  console.log(`heap: ${Math.max(...sizes) - sizes[0] < 2e6 ? "flat" : sizes.join(", ")}`);
  console.log(`compiled later: ${early > 0 ? compiled - early : "nothing at all"}`);
}

main();
