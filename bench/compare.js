import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { root } from "./build.js";
import { CODECS } from "./codecs.js";
import { javaCommand } from "./java.js";
import { WORKLOADS } from "./workloads.js";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Starts a worker and waits until it has checked its round trip. */
async function start(name, workload, clock) {
  const isJava = name === "java-kryo";
  const [program, ...args] = isJava
    ? await javaCommand(workload)
    : [process.execPath, join(root, "bench/worker.js"), name, workload, clock];
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const answer = async () => JSON.parse((await lines.next()).value ?? '{ "problem": "its process ended" }');
  const { size, problem } = await answer();
  const stop = () => child.stdin.end();
  if (problem) {
    stop();
    throw new Error(problem);
  }
  const time = (milliseconds) => {
    child.stdin.write(`${milliseconds}\n`);
    return answer();
  };
  return {
    name,
    size,
    time,
    stop,
    warmUpFactor: Math.max(isJava ? 3 : 1, WORKLOADS[workload].warmUpFactor ?? 1),
    samples: [],
  };
}

/** Times the codecs on a workload. Each has its own process; they take turns, and the order turns too. */
export async function compare(workload, names, { clock, rounds, roundTime, warmUpTime }) {
  const workers = [];
  const failures = [];
  try {
    for (const name of names) {
      try {
        workers.push(await start(name, workload, clock));
      } catch (error) {
        if (CODECS[name].role === "ours") throw new Error(`${name} failed on ${workload}: ${error.message}`);
        failures.push({ name, problem: error.message.split("\n")[0].slice(0, 100) });
      }
    }
    for (const { time, warmUpFactor } of workers) {
      for (let step = 0; step < 4; step++) await time((warmUpTime * warmUpFactor) / 4);
    }
    for (let round = 0; round < rounds; round++) {
      for (const worker of round % 2 ? workers.toReversed() : workers)
        worker.samples.push(await worker.time(roundTime));
    }
  } finally {
    for (const { stop } of workers) stop();
  }
  const results = workers.map(({ name, size, samples }) => {
    if (samples.some(({ problem }) => problem)) throw new Error(`${name} ended while it was timed on ${workload}`);
    const [write, read] = ["write", "read"].map((direction) => median(samples.map((sample) => sample[direction])));
    return { name, role: CODECS[name].role, size, write, read, total: write + read };
  });
  return { workload, results, failures };
}
