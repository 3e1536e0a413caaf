import { duration } from "./tables.js";

const PANEL_WIDTH = 440;
const LABEL_WIDTH = 145;
const BAR_WIDTH = 220;
const ROW_HEIGHT = 18;
const PEERS_SHOWN = 3;
const SHOWN = ["kryo-ts", "kryo-ts:no-constructors", "kryo-ts:pooled"];
const PANEL_HEIGHT = (PEERS_SHOWN + 6) * ROW_HEIGHT;
const COLOURS = { ours: "#0b62d6", peer: "#6e7781", reference: "#bf8700" };

function panel({ title, results }, index) {
  const sorted = results.toSorted((a, b) => a.total - b.total);
  const peers = sorted.filter(({ role }) => role === "peer").slice(0, PEERS_SHOWN);
  const shown = sorted.filter(
    (result) => SHOWN.includes(result.name) || result.role === "reference" || peers.includes(result),
  );
  const width = (time) => (time / shown.at(-1).total) * BAR_WIDTH;
  const rows = shown.map(({ name, role, write, total }, row) => {
    const y = (row + 1) * ROW_HEIGHT;
    const bar = (time, opacity) =>
      `<rect x="${LABEL_WIDTH}" y="${y - 11}" width="${width(time).toFixed(1)}" height="13" fill="${COLOURS[role]}" opacity="${opacity}"/>`;
    const time = `<text x="${(LABEL_WIDTH + width(total) + 5).toFixed(1)}" y="${y}">${duration(total)}</text>`;
    return `<text x="${LABEL_WIDTH - 6}" y="${y}" text-anchor="end">${name}</text>${bar(total, 0.5)}${bar(write, 1)}${time}`;
  });
  const place = `translate(${16 + (index % 2) * PANEL_WIDTH} ${56 + (index >> 1) * PANEL_HEIGHT})`;
  return `<g transform="${place}"><text font-weight="bold">${title}</text>\n${rows.join("\n")}</g>`;
}

/** An SVG of the round trips of kryo-ts, the fastest peers and the references. */
export function chart(comparisons) {
  const size = `width="${2 * PANEL_WIDTH + 16}" height="${Math.ceil(comparisons.length / 2) * PANEL_HEIGHT + 40}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#1f2328" role="img">
<title>Round-trip times of kryo-ts and its fastest peers</title>
<rect ${size} fill="#fff"/>
<text x="16" y="24" font-size="14">Time to write (dark) and read (light). Shorter is faster.</text>
${comparisons.map(panel).join("\n")}
</svg>
`;
}
