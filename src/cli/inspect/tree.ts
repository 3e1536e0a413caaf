import type { JavaClass } from "../../class-model.js";
import { type ReadObserver, SkippedField } from "../../internal.js";

const LAYER = Symbol("layer");

/** One value in the data. Nodes are linked, so that a tree of any depth is walked without a stack. */
export class TreeNode {
  /** A field's name, an element's index, or a word such as `key`. */
  readonly label: string | number;
  readonly offset: number;
  /** Undefined if the read failed inside it. */
  end: number | undefined = undefined;
  javaClass: JavaClass | undefined = undefined;
  value: unknown = undefined;
  /** Its reference number, or that of the instance that it points back to. */
  id: number | undefined = undefined;
  isBackReference = false;
  /** The object stream that numbers it, where Kryo does not. */
  declare scope?: object;
  /** What was guessed, or could not be read. */
  remark: string | undefined = undefined;
  readonly parent: TreeNode | undefined;
  first: TreeNode | undefined = undefined;
  last: TreeNode | undefined = undefined;
  next: TreeNode | undefined = undefined;

  /** Makes it the last child of `parent`. */
  constructor(label: string, offset: number, parent: TreeNode | undefined) {
    const previous = parent?.last;
    const isElement = label === "element" && parent?.javaClass?.kind !== "object";
    this.label = !isElement ? label : typeof previous?.label === "number" ? previous.label + 1 : 0;
    this.offset = offset;
    this.parent = parent;
    if (previous) previous.next = this;
    else if (parent) parent.first = this;
    if (parent) parent.last = this;
  }

  /** A node for bytes that are not Kryo's values. Its label says what they are. */
  static layer(label: string, offset: number, end: number | undefined, parent?: TreeNode): TreeNode {
    return Object.assign(new TreeNode(label, offset, parent), { end, value: LAYER });
  }

  get isLayer(): boolean {
    return this.value === LAYER;
  }

  /** Drops what a try at reading it has left. */
  markUnread(remark: string): void {
    this.first = this.last = this.id = undefined;
    this.isBackReference = false;
    this.remark = remark;
  }
}

/** The nodes of a tree in the order of their bytes, each with its depth. */
export function* nodesOf(root: TreeNode): Generator<[node: TreeNode, depth: number]> {
  let depth = 0;
  for (let node: TreeNode | undefined = root; node !== undefined; ) {
    yield [node, depth];
    if (node.first) {
      node = node.first;
      depth++;
      continue;
    }
    for (; depth > 0 && node.next === undefined; depth--) node = node.parent as TreeNode;
    node = depth > 0 ? node.next : undefined;
  }
}

/** Builds the tree of each value as it is read. */
export class Recorder implements ReadObserver {
  unknownClass?: (key: string | number) => JavaClass | undefined;
  private roots: TreeNode[] = [];
  /** The innermost node under way, and how many are. */
  private open: TreeNode | undefined = undefined;
  private depth = 0;

  get current(): TreeNode {
    return this.open as TreeNode;
  }

  /** The trees so far, finished or not. */
  take(): TreeNode[] {
    const { roots } = this;
    [this.roots, this.open, this.depth] = [[], undefined, 0];
    return roots;
  }

  enter(label: string, offset: number): number {
    this.open = new TreeNode(label, offset, this.open);
    if (this.depth === 0) this.roots.push(this.open);
    return this.depth++;
  }

  leave(level: number, value: unknown, offset: number): void {
    let node = this.current;
    while (--this.depth > level) node = node.parent as TreeNode;
    this.open = node.parent;
    if (value instanceof SkippedField) {
      // It was tried on a copy of its bytes, with other offsets.
      node.markUnread("skipped");
      node.value = value.bytes;
    } else node.value = value;
    node.end = offset;
  }

  instance(javaClass: JavaClass, id: number): void {
    const node = this.open;
    if (node === undefined || node.javaClass !== undefined) return;
    node.javaClass = javaClass;
    if (id >= 0) node.id = id;
  }

  backReference(javaClass: JavaClass, id: number): void {
    this.instance(javaClass, id);
    if (this.open) this.open.isBackReference = true;
  }
}
