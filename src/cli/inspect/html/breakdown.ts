// Which classes and fields take the space. Each byte counts once: for the innermost value, and the innermost field.
import { classNameOf, oneLine } from "../describe.js";
import { nodesOf, type TreeNode } from "../tree.js";
import type { Share } from "./data.js";

const MOST_ROWS = 200;

type Tally = { readonly name: string; count: number; bytes: number };

export class Breakdown {
  private readonly byClass = new Map<string, Tally>();
  private readonly byField = new Map<string, Tally>();

  add(root: TreeNode): void {
    const fields: (Tally | undefined)[] = [];
    for (const [node, depth] of nodesOf(root)) {
      const { parent, javaClass, label } = node;
      const owner = parent?.javaClass?.kind === "object" ? parent.javaClass : undefined;
      const isField = owner !== undefined && typeof label === "string" && !node.isLayer;
      const field = isField
        ? tally(this.byField, `${owner.simpleName}.${label}`)
        : depth > 0
          ? fields[depth - 1]
          : undefined;
      fields[depth] = field;
      const kind = node.isLayer
        ? `${label}`.replace(/ \(.*/, "")
        : node.isBackReference
          ? "references"
          : node.value === null
            ? "null"
            : undefined;
      const own = tally(
        this.byClass,
        kind === undefined && javaClass ? classNameOf(javaClass) : `(${kind ?? simpleKind(node)})`,
      );
      const bytes = ownBytes(node);
      own.count++;
      own.bytes += bytes;
      if (field === undefined) continue;
      field.count += Number(isField);
      field.bytes += bytes;
    }
  }

  shares(): { classes: Share[]; fields: Share[] } {
    const largest = (tallies: Map<string, Tally>): Share[] =>
      [...tallies.values()]
        .sort((a, b) => b.bytes - a.bytes)
        .slice(0, MOST_ROWS)
        .map((share) => ({ ...share, name: oneLine(share.name) }));
    return { classes: largest(this.byClass), fields: largest(this.byField) };
  }
}

/** For a value whose field's type says its class, so that the data does not. */
function simpleKind({ value, remark }: TreeNode): string {
  return remark ?? (typeof value === "bigint" ? "numbers" : typeof value === "object" ? "other" : `${typeof value}s`);
}

function tally(tallies: Map<string, Tally>, name: string): Tally {
  const found = tallies.get(name) ?? { name, count: 0, bytes: 0 };
  tallies.set(name, found);
  return found;
}

const sizeOf = ({ offset, end }: TreeNode): number => (end ?? offset) - offset;

function ownBytes(node: TreeNode): number {
  let bytes = sizeOf(node);
  for (let child = node.first; child; child = child.next) bytes -= sizeOf(child);
  return Math.max(0, bytes);
}
