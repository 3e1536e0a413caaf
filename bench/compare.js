import { spawn } from "node:child_process";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { baselineFolder, folder, root } from "./build.js";
import { CODECS } from "./codecs.js";
import { javaCommand } from "./java.js";
import { WORKLOADS } from "./workloads.js";

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
}

/** A shared machine flips between two speeds. A median would take one of them for one codec, and one for another. */
function trimmedMean(values) {
  const cut = Math.floor(values.length / 10);
  const kept = values.toSorted((a, b) => a - b).slice(cut, values.length - cut);
  return kept.reduce((sum, value) => sum + value) / kept.length;
}

/** After a codec's name: the same codec from the baseline build. */
export const BASELINE = "@baseline";

const roleOf = (name) => (name.endsWith(BASELINE) ? "reference" : CODECS[name].role);

/** Starts a worker, waits until it has checked its round trip, and warms it up. */
async function start(name, { workload, scale, runtime }, { clock, warmUpTime }) {
  const codec = name.replace(BASELINE, "");
  const isJava = name === "java-kryo";
  const [program, ...args] = isJava
    ? await javaCommand(workload, scale)
    : [
        ...runtime.command,
        ...(CODECS[codec].flags ?? []),
        join(root, "bench/worker.js"),
        codec,
        workload,
        String(scale),
        clock,
      ];
  const env = { ...process.env, BENCH_FOLDER: codec === name ? folder : baselineFolder };
  const child = spawn(program, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const stop = () => child.stdin.end();
  const answer = async () => {
    const reply = JSON.parse((await lines.next()).value ?? '{ "problem": "its process ended" }');
    if (reply.problem === undefined) return reply;
    stop();
    throw new Error(reply.problem);
  };
  const time = (milliseconds) => {
    child.stdin.write(`${milliseconds}\n`);
    return answer();
  };
  const { size } = await answer();
  const steps = scale <= 1 ? 4 : isJava ? 2 : 0;
  const factor = Math.max(isJava ? 2 : 1, WORKLOADS[workload].patience ?? 1);
  for (let step = 0; step < steps; step++) await time((warmUpTime * factor) / 4);
  return { name, size, time, stop, samples: [] };
}

/**
 * Times codecs on a workload at a scale. Each has its own process. They start side by side, and are timed one at a
 * time: they take turns, and the order turns too.
 */
export async function compare(task, names, timing) {
  const workers = [];
  const failures = [];
  const waiting = [...names];
  const startWaiting = async () => {
    for (let name = waiting.shift(); name; name = waiting.shift()) {
      await start(name, task, timing).then(
        (worker) => workers.push(worker),
        (error) => failures.push({ name, problem: error.message }),
      );
    }
  };
  try {
    await Promise.all(Array.from({ length: Math.min(availableParallelism(), 2) }, startWaiting));
    const own = failures.find(({ name }) => roleOf(name) === "ours");
    if (own) throw new Error(`${own.name} failed on ${task.workload}: ${own.problem}`);
    const rounds = task.scale > 1 ? timing.largeRounds : timing.rounds;
    const roundTime = timing.roundTime * Math.min(WORKLOADS[task.workload].patience ?? 1, 2);
    for (let round = 0; round < rounds; round++) {
      for (const worker of round % 2 ? workers.toReversed() : workers)
        worker.samples.push(await worker.time(roundTime));
    }
  } finally {
    for (const { stop } of workers) stop();
  }
  const results = workers.map(({ name, size, samples }) => {
    const [write, read] = ["write", "read"].map((direction) => trimmedMean(samples.map((sample) => sample[direction])));
    return { name, role: roleOf(name), size, write, read, total: write + read };
  });
  return { results, failures };
}
