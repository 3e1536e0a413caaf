// Times one codec on one workload: `node bench/worker.js <codec> <workload> [wall|cpu]`.
// It prints its encoded size, then answers each line "<milliseconds>" with the time of one write and of one read.
import { createInterface } from "node:readline";
import { CODECS } from "./codecs.js";
import { checkSame } from "./forms.js";
import { makeValue, WORKLOADS } from "./workloads.js";

const [codecName, workload, clock] = process.argv.slice(2);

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

async function prepare() {
  const { form, write, read } = await CODECS[codecName].create(WORKLOADS[workload]);
  const value = makeValue(workload, form);
  // The first write teaches some codecs their shared structures.
  write(value);
  const bytes = Buffer.from(new Uint8Array(write(value)).buffer);
  checkSame(value, read(bytes));
  return { size: bytes.length, timers: [timer(write, value), timer(read, bytes)] };
}

const { size, timers, problem } = await prepare().catch((error) => ({ problem: error.message }));
console.log(JSON.stringify({ size, problem }));
for await (const line of createInterface({ input: process.stdin })) {
  const [write, read] = timers.map((time) => time(Number(line)));
  console.log(JSON.stringify({ write, read }));
}
