import { CODECS } from "./codecs.js";
import { compare, median } from "./compare.js";
import { WORKLOADS } from "./workloads.js";

/** A peer that takes this many times as long as the fastest cannot decide a ratio, and is timed in the first run only. */
const OUT_OF_REACH = 1.33;

const fastest = (results, isRival) => results.filter(isRival).toSorted((a, b) => a.total - b.total)[0];

export const isPeer = ({ role }) => role === "peer";

/** The runs of one workload, at one scale and on one runtime. */
export class Measurement {
  runs = [];
  failures = [];

  constructor(workload, names, runtime, scale = WORKLOADS[workload].scale ?? 1) {
    Object.assign(this, { workload, names, runtime, scale, traits: WORKLOADS[workload] });
    this.title = this.traits.title;
  }

  /** Whether a result is that of a peer which, like Kryo, writes UTF-8 or varints. */
  isEncodingPeer = (result) => isPeer(result) && !CODECS[result.name].copiesMemory?.(this.traits);

  async run(timing) {
    const { results, failures } = await compare(this, this.names, timing);
    this.runs.push(results);
    this.failures.push(...failures);
    if (this.runs.length > 1) return;
    const isClose = (result, isRival) =>
      isRival(result) && result.total < OUT_OF_REACH * fastest(results, isRival).total;
    const matters = (result) =>
      isPeer(result) ? isClose(result, isPeer) || isClose(result, this.isEncodingPeer) : !CODECS[result.name]?.once;
    this.names = results.filter(matters).map(({ name }) => name);
  }

  /** Each codec's medians over the runs, the fastest first. */
  get results() {
    const all = this.runs.flat();
    const medians = (first) => {
      const own = all.filter(({ name }) => name === first.name);
      const [write, read, total] = ["write", "read", "total"].map((key) => median(own.map((result) => result[key])));
      return { ...first, write, read, total };
    };
    return this.runs[0].map(medians).toSorted((a, b) => a.total - b.total);
  }

  rival(isRival = isPeer) {
    return fastest(this.results, isRival);
  }

  /** How many times as fast as the fastest rival of the same run a codec is, as the median of the runs. */
  speed(name, isRival = isPeer) {
    const ratios = this.runs.map(
      (results) => fastest(results, isRival)?.total / results.find((each) => each.name === name)?.total,
    );
    return median(ratios.filter(Number.isFinite));
  }
}
