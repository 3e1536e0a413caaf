// Which classes and fields take the space. Each byte counts once: for the innermost value, and the innermost field.
import type { JavaClass } from "../../../class-model.js";
import { classNameOf, oneLine } from "../describe.js";
import { nodesOf, type TreeNode } from "../tree.js";
import type { Share } from "./data.js";

const MOST_ROWS = 200;

type Tally = { readonly name: string; count: number; bytes: number };

export class Breakdown {
  private readonly byClass = new Map<string, Tally>();
  private readonly byField = new Map<string, Tally>();

  /** Spares spelling a field's name for each of its values. */
  private readonly fieldsOf = new Map<JavaClass, Map<string, Tally>>();

  add(root: TreeNode): void {
    const fields: (Tally | undefined)[] = [];
    for (const [node, depth] of nodesOf(root)) {
      const [ofClass, ofField, bytes] = [tally(this.byClass, kindOf(node)), this.fieldOf(node), ownBytes(node)];
      ofClass.count++;
      ofClass.bytes += bytes;
      if (ofField) ofField.count++;
      const field = ofField ?? (depth > 0 ? fields[depth - 1] : undefined);
      fields[depth] = field;
      if (field) field.bytes += bytes;
    }
  }

  private fieldOf({ parent, label, isLayer }: TreeNode): Tally | undefined {
    const owner = parent?.javaClass;
    if (owner?.kind !== "object" || typeof label !== "string" || isLayer) return undefined;
    const known = this.fieldsOf.get(owner) ?? new Map<string, Tally>();
    if (!known.has(label))
      this.fieldsOf.set(owner, known.set(label, tally(this.byField, `${owner.simpleName}.${label}`)));
    return known.get(label);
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

/** A node's class, or in parentheses what it is instead. */
function kindOf({ isLayer, isBackReference, label, javaClass, value, remark }: TreeNode): string {
  if (isLayer) return `(${`${label}`.replace(/ \(.*/, "")})`;
  if (isBackReference) return "(references)";
  if (value === null) return "(null)";
  if (javaClass) return classNameOf(javaClass);
  if (typeof value === "number" || typeof value === "bigint") return "(numbers)";
  return typeof value === "string" ? "String" : typeof value === "boolean" ? "(booleans)" : `(${remark ?? "other"})`;
}

function tally(tallies: Map<string, Tally>, name: string): Tally {
  if (!tallies.has(name)) tallies.set(name, { name, count: 0, bytes: 0 });
  return tallies.get(name) as Tally;
}

const sizeOf = ({ offset, end }: TreeNode): number => (end ?? offset) - offset;

function ownBytes(node: TreeNode): number {
  let bytes = sizeOf(node);
  for (let child = node.first; child; child = child.next) bytes -= sizeOf(child);
  return Math.max(0, bytes);
}
