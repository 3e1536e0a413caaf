import { type ReadObserver, SkippedField } from "../../graph/observer.js";
import type { JavaClass } from "../../schema/java-class.js";

/** One slot of the data. */
export interface TreeNode {
  readonly label: string;
  readonly offset: number;
  /** Undefined if the read failed inside it. */
  end?: number;
  javaClass?: JavaClass;
  value?: unknown;
  /** Its reference number, or that of the instance that it points back to. */
  id?: number;
  isBackReference?: boolean;
  /** What was guessed, or could not be read. */
  remark?: string;
  children?: TreeNode[];
}

/** Drops what a try at reading a slot has left in its node. */
export function markUnread(node: TreeNode, remark: string): void {
  Object.assign(node, { children: undefined, id: undefined, isBackReference: false, remark });
}

/** Builds the tree of each value as it is read. */
export class Recorder implements ReadObserver {
  readonly roots: TreeNode[] = [];
  unknownClass?: (key: string | number) => JavaClass | undefined;
  /** The slots under way, from the root down. */
  private readonly open: TreeNode[] = [];

  get current(): TreeNode {
    return this.open.at(-1) as TreeNode;
  }

  enter(label: string, offset: number): number {
    const node: TreeNode = { label, offset };
    const parent = this.open.at(-1);
    if (parent) parent.children ??= [];
    (parent?.children ?? this.roots).push(node);
    return this.open.push(node) - 1;
  }

  leave(level: number, value: unknown, offset: number): void {
    const node = this.open[level] as TreeNode;
    this.open.length = level;
    if (value instanceof SkippedField) {
      // It was tried on a copy of its bytes, with other offsets.
      markUnread(node, "skipped");
      node.value = value.bytes;
    } else node.value = value;
    node.end = offset;
  }

  instance(javaClass: JavaClass, id: number): void {
    const node = this.open.at(-1);
    if (node === undefined || node.javaClass !== undefined) return;
    node.javaClass = javaClass;
    if (id >= 0) node.id = id;
  }

  backReference(javaClass: JavaClass, id: number): void {
    this.instance(javaClass, id);
    if (this.open.length > 0) this.current.isBackReference = true;
  }
}
