import { isPeer } from "./measurement.js";

export function duration(milliseconds) {
  const [value, unit] = milliseconds < 0.1 ? [milliseconds * 1000, "µs"] : [milliseconds, "ms"];
  return `${value >= 100 ? Math.round(value) : value.toPrecision(3)} ${unit}`;
}

const times = (ratio) => (Number.isFinite(ratio) ? `${ratio.toFixed(2)}×` : "");
const named = (wanted) => (result) => result.name === wanted;

/** A Markdown table, padded so that it also reads well in a terminal. */
export function table(head, rows) {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

const section = (title, head, rows) => (rows.length > 0 ? [`### ${title}\n\n${table(head, rows)}`] : []);

export function workloadTable(measurement, heading = `#### ${measurement.title}`) {
  const rows = measurement.results.map(({ name, size, write, read, total }) => [
    name,
    ...[write, read, total].map(duration),
    times(measurement.speed(name)),
    size.toLocaleString("en-US"),
  ]);
  return [
    heading,
    table(["Codec", "Write", "Read", "Round trip", "Speed", "Bytes"], rows),
    ...measurement.failures.map(({ name, problem }) => `Not timed: ${name} (${problem.split("\n")[0].slice(0, 100)}).`),
  ].join("\n\n");
}

// A column is a heading, and a function that gives a measurement's ratio or text.
const speedOf = (heading, name, isRival = isPeer) => [heading, (each) => each.speed(name, isRival)];
const DEFAULT = speedOf("Default", "kryo-ts");
const NO_CONSTRUCTORS = speedOf("`construct: false`", "kryo-ts:no-constructors");
const POOLED = speedOf("`pooled`", "kryo-ts:pooled");
const PEER = ["Fastest peer", (each) => each.rival()?.name ?? ""];
const JAVA = speedOf("Default against Java Kryo", "kryo-ts", named("java-kryo"));

const SUMMARIES = {
  tree: ["Trees", DEFAULT, speedOf("Legacy decorators", "kryo-ts:legacy"), NO_CONSTRUCTORS, PEER, JAVA],
  graph: ["Graphs", DEFAULT, NO_CONSTRUCTORS, PEER, JAVA],
  message: ["Small messages", DEFAULT, POOLED, PEER, JAVA],
  bulk: [
    "Text and arrays",
    DEFAULT,
    PEER,
    [
      "Against peers that encode",
      (each) => (each.traits.root === "Doubles" ? "" : each.speed("kryo-ts", each.isEncodingPeer)),
    ],
    JAVA,
  ],
};

const cell = (value) => (typeof value === "string" ? value : times(value));
const headOf = (columns) => ["Workload", ...columns.map(([heading]) => heading)];
const rowOf = (columns) => (each) => [each.title, ...columns.map(([, value]) => cell(value(each)))];

function meanRow(measurements, columns) {
  const mean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);
  return ["Geometric mean of the last three", ...columns.map(([, value]) => times(mean(measurements.map(value))))];
}

export function summaryTables(measurements) {
  return Object.entries(SUMMARIES).flatMap(([kind, [title, ...columns]]) => {
    const own = measurements.filter(({ traits }) => traits.kind === kind);
    const publicShapes = own.filter(({ traits }) => traits.public);
    const mean = publicShapes.length === 3 ? [meanRow(publicShapes, columns)] : [];
    return section(title, headOf(columns), [...own.map(rowOf(columns)), ...mean]);
  });
}

/** The set-ups of kryo-ts that have no column in the other tables. */
export function setUpTable(measurements) {
  const isOther = ({ name, role }) => role === "ours" && !/^kryo-ts(:legacy|:no-constructors|:pooled)?$/.test(name);
  const rows = measurements.flatMap((each) =>
    each.results
      .filter(isOther)
      .map(({ name }) => [
        each.title,
        name,
        times(each.speed(name)),
        PEER[1](each),
        times(each.speed(name, named("kryo-ts"))),
      ]),
  );
  return section("Other set-ups", ["Workload", "Set-up", "Speed", "Fastest peer", "Against the default"], rows);
}

export function runtimeTable(runtime, measurements) {
  const columns = [DEFAULT, NO_CONSTRUCTORS, POOLED, PEER];
  return section(runtime.title, headOf(columns), measurements.map(rowOf(columns)));
}

/** Each pair is a workload at some size, and at 100 times that. */
export function growthTable(pairs) {
  const rows = pairs.map(([small, large]) => {
    const perByte = (measurement, name) => {
      const { total, size } = measurement.results.find(named(name)) ?? {};
      return total / size;
    };
    const growth = (name) => times(perByte(large, name) / perByte(small, name));
    const peer = large.rival()?.name ?? "";
    const megabytes = large.results.find(named("kryo-ts")).size / 1e6;
    return [
      small.title,
      `${megabytes.toPrecision(2)} MB`,
      growth("kryo-ts"),
      growth(peer),
      peer,
      times(large.speed("kryo-ts")),
    ];
  });
  const head = ["Workload", "Large size", "kryo-ts", "Peer", "Which peer", "Speed at the large size"];
  return section("Growth of the time for each byte, at 100 times the size", head, rows);
}

export function footprintTable({ importing, firstWrite, held, walkBefore, walkAfter }) {
  return section(
    "Start-up, memory and your own code",
    ["Measure", "Result"],
    [
      ["Importing the package", duration(importing)],
      ["`new Kryo()` and a first write of ten classes", duration(firstWrite)],
      ["Held after a 100 MB value, with three of its short strings kept", `${held.toFixed(1)} MB`],
      ["Walking two graphs, before and after one is written", `${duration(walkBefore)}, ${duration(walkAfter)}`],
    ],
  );
}
