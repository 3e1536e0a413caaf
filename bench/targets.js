import { WORKLOADS } from "./workloads.js";

export const fastestPeer = (results, measure = "total") =>
  results.filter(({ role }) => role === "peer").toSorted((a, b) => a[measure] - b[measure])[0];

/** The targets that a workload's results can judge. `ratio` is how many times as fast as `rival` our codec is. */
export function judge({ workload, results }) {
  const named = (name) => results.find((result) => result.name === name);
  const verdicts = [];
  const add = (name, rival, target, measure = "total") => {
    const ours = named(name);
    if (ours && rival)
      verdicts.push({ workload, name, measure, rival: rival.name, ratio: rival[measure] / ours[measure], target });
  };
  const { target } = WORKLOADS[workload];
  const peer = fastestPeer(results);
  if (target === undefined) add("kryo-ts", named("memory-copy"), 0.5);
  else {
    add("kryo-ts", peer, target);
    for (const direction of ["write", "read"]) add("kryo-ts", fastestPeer(results, direction), 0.8, direction);
    add("kryo-ts:field", peer, target);
    add("kryo-ts:reused-output", peer, 1.3);
    add("kryo-ts:no-jit", named("json"), 1);
    add("kryo-ts:compatible", named("kryo-ts"), 0.5);
    add("kryo-ts:chunked", named("kryo-ts"), 0.5);
  }
  return verdicts;
}
