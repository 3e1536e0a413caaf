import { fastestPeer, judge } from "./targets.js";
import { WORKLOADS } from "./workloads.js";

export function duration(milliseconds) {
  const [value, unit] = milliseconds < 0.1 ? [milliseconds * 1000, "µs"] : [milliseconds, "ms"];
  return `${value >= 100 ? Math.round(value) : value.toPrecision(3)} ${unit}`;
}

const times = (ratio) => `${ratio.toFixed(2)}×`;
const met = (isMet) => (isMet ? "met" : "**missed**");
const count = (value) => value.toLocaleString("en-US");

/** A Markdown table, padded so that it also reads well in a terminal. */
export function table(head, rows) {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

export function workloadTable({ workload, results, failures }) {
  const peer = fastestPeer(results);
  const rows = results
    .toSorted((a, b) => a.total - b.total)
    .map(({ name, size, write, read, total }) => [
      name,
      ...[write, read, total].map(duration),
      peer ? times(peer.total / total) : "",
      count(size),
    ]);
  return [
    `### ${WORKLOADS[workload].title}`,
    table(["Codec", "Write", "Read", "Round trip", "Against the fastest peer", "Bytes"], rows),
    ...failures.map(({ name, problem }) => `Not timed: ${name} (${problem}).`),
  ].join("\n\n");
}

export function targetTable(comparisons) {
  const rows = comparisons
    .flatMap(judge)
    .map(({ workload, name, measure, rival, ratio, target }) => [
      WORKLOADS[workload].title,
      name,
      measure === "total" ? "round trip" : measure,
      rival,
      times(ratio),
      `${target}× ${met(ratio >= target)}`,
    ]);
  return `### Targets\n\n${table(["Workload", "Codec", "Measure", "Against", "Speed", "Target"], rows)}`;
}

export function footprintTable({ importing, firstWrite, held }) {
  const rows = [
    ["Importing the package", duration(importing), `50 ms ${met(importing < 50)}`],
    ["`new Kryo()` and a first write of ten classes", duration(firstWrite), `10 ms ${met(firstWrite < 10)}`],
    [
      "Held after a 100 MB value, with three of its short strings kept",
      `${held.toFixed(1)} MB`,
      `2 MB ${met(held < 2)}`,
    ],
  ];
  return `### Start-up and retained memory\n\n${table(["Measure", "Result", "Target"], rows)}`;
}

export function scaleTable(scales, measured) {
  const cell = (result) =>
    result ? `${duration(result.time)}, ${Math.max(0, Math.round(result.peak))} MB` : "too little memory";
  const rows = measured.map(({ workload, results }) => [WORKLOADS[workload].title, ...results.map(cell)]);
  const note = "The time of a round trip, and the peak growth of the process, which includes the value itself.";
  return `### Growth with size\n\n${note}\n\n${table(["Workload", ...scales.map((scale) => `${scale}× the size`)], rows)}`;
}
