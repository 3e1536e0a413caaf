// Times one codec on one workload: `node bench/worker.js <codec> <workload> [scale] [wall|cpu]`.
// It prints its encoded size, then answers each line "<milliseconds>" with the time of one write and of one read.
import { createInterface } from "node:readline";
import { CODECS } from "./codecs.js";
import { checkSame } from "./forms.js";
import { makeValue, WORKLOADS } from "./workloads.js";

const [codecName, workload, scale = "1", clock] = process.argv.slice(2);

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const now = clock === "cpu" ? cpuTime : () => performance.now();

/** Keeps each result alive until the next, so that no call can be optimized away. */
const kept = { result: undefined };

function timer(action, argument) {
  let batch = 1;
  return (duration) => {
    const start = now();
    let calls = 0;
    let elapsed = 0;
    while (elapsed < duration) {
      for (let call = 0; call < batch; call++) kept.result = action(argument);
      calls += batch;
      elapsed = now() - start;
      batch = Math.ceil(calls / Math.max(elapsed, 0.5));
    }
    return elapsed / calls;
  };
}

/** Gives each call an argument of its own, which is made while the clock is stopped. */
const freshTimer = (action, make) => (duration) => {
  let [calls, elapsed] = [0, 0];
  for (const end = now() + 3 * duration; now() < end; calls++) {
    const argument = make();
    const start = now();
    kept.result = action(argument);
    elapsed += now() - start;
  }
  return elapsed / calls;
};

/** As a client would hand them over. */
const received = (bytes) => Buffer.from(new Uint8Array(bytes).buffer);

async function prepare() {
  const { form, write, read } = await CODECS[codecName].create(WORKLOADS[workload]);
  const make = (size = Number(scale)) => makeValue(workload, form, size);
  const sample = make(Math.min(Number(scale), 1));
  // The first write teaches some codecs their shared structures.
  write(sample);
  checkSame(sample, read(received(write(sample))));
  const { fresh } = WORKLOADS[workload];
  const isLarge = Number(scale) > 1;
  // Few calls fit in the warm-up of these, so the code is compiled on the sample.
  if (isLarge || fresh) timer((value) => read(write(value)), sample)(150);
  const value = isLarge ? make() : sample;
  const bytes = received(write(value));
  return { size: bytes.length, timers: [fresh ? freshTimer(write, make) : timer(write, value), timer(read, bytes)] };
}

const { size, timers, problem } = await prepare().catch((error) => ({ problem: error.message }));
console.log(JSON.stringify({ size, problem }));
for await (const line of createInterface({ input: process.stdin })) {
  const [write, read] = timers.map((time) => time(Number(line)));
  console.log(JSON.stringify({ write, read }));
}
