// One page that needs no network. All that comes from the data is packed as base64, and shown only as text.
import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { writeOutput } from "../../output.js";
import { explain, printable } from "../../terminal.js";
import { describeLayers } from "../describe.js";
import type { Examination, Verdict } from "../examine.js";
import { TreeNode } from "../tree.js";
import { Breakdown } from "./breakdown.js";
import { COLUMNS, type Facts } from "./data.js";
import { BODY, STYLE } from "./markup.js";
import { loadModel } from "./model.js";
import { NodeTable } from "./table.js";
import { showPage } from "./viewer.js";
import { virtualList } from "./virtual-list.js";

/** A compiler that keeps functions' names passes each inner function to a helper. The text of this one shows which. */
const probe = (): unknown => {
  const inner = (): void => {};
  return inner;
};
const [, nameKeeper = "unused"] = /([\w$]+)\(\(\)\s*=>/.exec(`${probe}`) ?? [];

// These functions run in the page, so they use nothing else from outside themselves.
const SCRIPT = `const ${nameKeeper} = (named) => named;
(${loadModel})().then((loadedModel) => (${showPage})(loadedModel, ${virtualList}));`;

/** Bytes that make whole groups of base64. */
const PIECE_SIZE = 3 << 16;

/** Reads the values, writes their page, and tells how the read ended. */
export async function writePage(path: string, title: string, examination: Examination, all: boolean): Promise<Verdict> {
  const { layers, bytes } = examination;
  const [table, breakdown] = [new NodeTable(all), new Breakdown()];
  for (const [index, { name, text }] of describeLayers(examination).entries())
    table.add(TreeNode.layer(`${name} (${text})`, 0, layers[index]?.bytes.length), index);
  for (const tree of examination.trees) {
    table.add(tree, layers.length);
    breakdown.add(tree);
  }
  const verdict = await examination.verdict();
  const { error, stop = 0, notes } = verdict;
  const facts: Facts = {
    title: printable(title),
    columns: COLUMNS,
    names: table.names,
    layers: [...layers.map(({ name }) => name), examination.isOpen ? "Kryo" : "unopened"],
    notes,
    failure: error && { message: explain(error), offset: stop },
    ...breakdown.shares(),
  };
  const parts = [
    Buffer.from(JSON.stringify(facts)),
    table.text(),
    ...COLUMNS.map((name) => table.columns[name].bytes(table.length)),
    ...layers.map((layer) => layer.bytes),
    bytes,
  ];
  await writeOutput(path, pieces(parts));
  return verdict;
}

function* pieces(parts: readonly Uint8Array[]): Generator<string> {
  const allow = (source: string): string => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
  const policy = `default-src 'none'; script-src ${allow(SCRIPT)}; style-src ${allow(STYLE)}`;
  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>kryo-ts</title>
<style>${STYLE}</style>
${BODY}
`;
  for (const part of parts) {
    const packed = gzipSync(part, { level: 1 });
    yield '<script type="application/gzip">';
    for (let start = 0; start < packed.length; start += PIECE_SIZE)
      yield packed.toString("base64", start, start + PIECE_SIZE);
    yield "</script>\n";
  }
  yield `<script>${SCRIPT}</script>\n</html>\n`;
}
