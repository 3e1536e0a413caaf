// One measurement that needs a fresh process: `node --expose-gc bench/probe.js <probe>`. It prints JSON.
import { load } from "./build.js";
import { openKryo } from "./codecs.js";
import { instancesOf } from "./forms.js";
import { makeValue } from "./workloads.js";

const MEGABYTE = 1e6;

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function liveBytes() {
  // Buffers are freed a little after the collection that finds them dead.
  for (let pass = 0; pass < 3; pass++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const PROBES = {
  /** Importing the package; then `new Kryo()` and a first write that meets ten classes and their holder. */
  async startup() {
    const importing = await timed(() => load("kryo-ts"));
    const [{ Kryo }, classes] = [await load("kryo-ts"), await load("standard")];
    const { family0, family1 } = makeValue("shapes", instancesOf(classes));
    const oneOfEach = (values) => [...new Map(values.map((value) => [value.constructor, value])).values()];
    const value = Object.assign(new classes.Shapes(), { family0: oneOfEach(family0), family1: oneOfEach(family1) });
    return { importing, firstWrite: await timed(() => new Kryo().write(value)) };
  },

  /** The time of the user's own walk over two graphs, before and after one of them is written. */
  async ownCode() {
    const { kryo, form } = await openKryo({ cyclic: true });
    const weigh = (node) => node.children.reduce((sum, child) => sum + weigh(child), node.weight + node.link.id);
    const [first, second] = [makeValue("graph", form), makeValue("graph", form)];
    const fastest = async () => {
      await liveBytes();
      const times = [];
      for (let round = 0; round < 300; round++) times.push(await timed(() => weigh(first) + weigh(second)));
      return Math.min(...times);
    };
    const before = await fastest();
    kryo.write(first);
    return { walkBefore: before, walkAfter: await fastest() };
  },

  /** The megabytes still held after a 100 MB value, by the instance and by three short strings that were read. */
  async retention() {
    const { kryo, form } = await openKryo({});
    const roundTrip = (count) => {
      const items = [
        "short ASCII, but a slice",
        "x".repeat(50),
        "not ASCII: é, but a slice",
        ...Array(count).fill("y".repeat(1000)),
      ];
      return kryo.read(kryo.write(form.object("Texts", { items }))).items.slice(0, 3);
    };
    roundTrip(1);
    const before = await liveBytes();
    const strings = roundTrip(100_000);
    const held = ((await liveBytes()) - before) / MEGABYTE;
    return { held, stillUsed: [strings.length, kryo.format.version] };
  },
};

console.log(JSON.stringify(await PROBES[process.argv[2]]()));
