import type { ReadObserver } from "../../graph/observer.js";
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

/** How the object serializers label a field that the class lacks. */
const UNKNOWN_FIELD: RegExp = /^"|^tag -?\d+$/;

/** Builds the tree of each value as it is read. */
export class Recorder implements ReadObserver {
  readonly roots: TreeNode[] = [];
  /** The slots under way, from the root down. */
  readonly open: TreeNode[] = [];
  unknownClass?: (key: string | number) => JavaClass | undefined;

  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get current(): TreeNode {
    return this.open.at(-1) as TreeNode;
  }

  enter(label: string, offset: number): void {
    const node: TreeNode = { label, offset };
    const parent = this.open.at(-1);
    if (parent) parent.children ??= [];
    (parent?.children ?? this.roots).push(node);
    this.open.push(node);
  }

  leave(value: unknown, offset: number): void {
    if (value instanceof Uint8Array && this.unknownClass === undefined) this.closeSkipped(value, offset);
    const node = this.open.pop() as TreeNode;
    node.value = value;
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

  /**
   * A chunked field that the class lacks is tried on a copy of its bytes, with other offsets, and is then left as
   * those bytes. The try may have failed with slots still open.
   */
  private closeSkipped(value: Uint8Array, offset: number): void {
    const level = this.open.findIndex(({ label }) => UNKNOWN_FIELD.test(label)) + 1;
    if (level === 0) return;
    // A real byte[] ends where its slot does, and chunks end in a mark.
    const isInner = level < this.open.length;
    const isInPlace = Buffer.compare(value, this.bytes.subarray(offset - value.length, offset)) === 0;
    if (this.current.javaClass?.kind === "array" && (isInner || isInPlace)) return;
    this.open.length = level;
    Object.assign(this.current, { children: undefined, id: undefined, isBackReference: false, remark: "skipped" });
  }
}
