// Turns trees into the page's columns. These lie outside the heap, which the tree of a large value may nearly fill.
import { Inflated } from "../../../envelopes/bytes.js";
import { MAX_SIZE } from "../../../io/checks.js";
import { PIECE_LENGTH } from "../../json-text.js";
import { describeNode, oneLine } from "../describe.js";
import { nodesOf, type TreeNode } from "../tree.js";
import { COLUMNS, type Column } from "./data.js";

/** A list of numbers that grows. */
export class Numbers {
  private values = new Int32Array(16);

  get(index: number): number {
    return this.values[index] ?? 0;
  }

  set(index: number, value: number): void {
    if (index >= this.values.length) {
      const larger = new Int32Array(index * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[index] = value;
  }

  bytes(count: number): Uint8Array {
    return new Uint8Array(this.values.buffer, 0, count * 4);
  }
}

export class NodeTable {
  readonly columns = Object.fromEntries(COLUMNS.map((name) => [name, new Numbers()])) as Record<Column, Numbers>;
  readonly names: string[] = [""];
  length = 0;
  private readonly indexes = new Map([["", 0]]);
  private readonly texts = new Inflated(MAX_SIZE);
  private pendingText = "";
  private lastOffset = 0;
  private readonly all: boolean;

  /** With `all`, long strings and arrays are given in full. */
  constructor(all: boolean) {
    this.all = all;
  }

  /** Adds a tree whose offsets count in `layer`, under the nodes of the layers around that. */
  add(root: TreeNode, layer: number): void {
    const { depth, step, size, label, type, id, target, role } = this.columns;
    // For each reference number, one more than the row that has it.
    const rows = new Map<unknown, Numbers>();
    const offsets = new Numbers();
    for (const [node, level] of nodesOf(root)) {
      const row = this.length++;
      const description = describeNode(node, this.all);
      const isMoved = level > 0 && (node.offset < offsets.get(level - 1) || offsets.get(level - 1) < 0);
      // What a DeflateSerializer inflated has offsets of its own, and no place among these bytes.
      offsets.set(level, isMoved ? -1 : node.offset);
      depth.set(row, layer + level);
      this.columns.layer.set(row, layer);
      step.set(row, isMoved ? 0 : node.offset - this.lastOffset);
      size.set(row, isMoved ? 0 : node.end === undefined ? -1 : node.end - node.offset);
      if (!isMoved) this.lastOffset = node.offset;
      label.set(row, typeof node.label === "number" ? ~node.label : this.indexOf(description.label));
      type.set(row, this.indexOf(description.className));
      role.set(row, Number(node.isLayer));
      id.set(row, node.id ?? -1);
      target.set(row, -1);
      if (node.id !== undefined) {
        if (!rows.has(node.scope)) rows.set(node.scope, new Numbers());
        const known = rows.get(node.scope) as Numbers;
        if (node.isBackReference) target.set(row, known.get(node.id) ? known.get(node.id) - 1 : -2);
        else known.set(node.id, row + 1);
      }
      this.pendingText += `${oneLine(description.content)}\n`;
      if (this.pendingText.length > PIECE_LENGTH) this.text();
    }
  }

  /** Each node's text, on a line of its own. */
  text(): Uint8Array {
    this.texts.add(Buffer.from(this.pendingText));
    this.pendingText = "";
    return this.texts.from(0);
  }

  private indexOf(name: string): number {
    let index = this.indexes.get(name);
    if (index === undefined) {
      index = this.names.push(oneLine(name)) - 1;
      this.indexes.set(name, index);
    }
    return index;
  }
}
