// Java's own serialization inside Kryo's bytes, as a layer of the tree.

import { JavaClass } from "../../class-model.js";
import type { Input } from "../../io/index.js";
import type { StreamPart } from "../../object-stream/outline.js";
import { TreeNode } from "./tree.js";

const STREAM_MAGIC: Buffer = Buffer.from("aced0005", "hex");

export function startsObjectStream(input: Input): boolean {
  const start = input.position();
  return STREAM_MAGIC.equals(input.getBuffer().subarray(start, Math.min(input.limit(), start + STREAM_MAGIC.length)));
}

/** The cause of a failure at `offset` in `tree`, if that is a stream which the set-up took for something else. */
export function unreadStream(bytes: Uint8Array, tree: TreeNode | undefined, offset: number): string | undefined {
  const start = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).lastIndexOf(STREAM_MAGIC, offset);
  let holder = tree;
  // An element whose class its list has named starts with its body.
  const startsBefore = ({ offset, label }: TreeNode): boolean => offset < start + Number(typeof label === "number");
  while (holder?.last && startsBefore(holder.last) && !holder.last.isLayer) holder = holder.last;
  if (holder?.javaClass === undefined || !startsBefore(holder) || holder.end !== undefined || holder.first?.isLayer)
    return undefined;
  const { name, definition } = holder.javaClass;
  if (definition.placeholder) return undefined;
  const word = /^[\w.]+$/.test(name) ? name : `'${name}'`;
  return `Java's own serialization starts at byte ${start}. Pass --host if a library wrote the bytes, or else --java-serializer ${word}.`;
}

/** In place of the value of an instance that its parts show. */
const HAS_PARTS = {};

/** Hangs the parts of embedded values under the nodes that hold them. */
export class ObjectStreams {
  private readonly embedded: [holder: TreeNode, root: StreamPart][] = [];
  private readonly classes = new Map<string, JavaClass>();

  /** The parts are not there yet. */
  add(holder: TreeNode, root: StreamPart): void {
    this.embedded.push([holder, root]);
  }

  /** Once the read has ended. Each part is let go of as its node is made. */
  attach(): void {
    for (const [holder, root] of this.embedded.splice(0)) {
      if (holder.value instanceof Uint8Array && holder.remark !== undefined) continue;
      const layer = TreeNode.layer("Java's object stream", root.offset, root.end, holder);
      const waiting: [TreeNode, StreamPart][] = [[layer, root]];
      for (let next = waiting.pop(); next; next = waiting.pop()) {
        const [parent, part] = next;
        const node = new TreeNode(part === root ? "" : part.label, part.offset, parent);
        node.end = part.end;
        node.javaClass = part.className === undefined ? undefined : this.classNamed(part.className);
        node.value = part.value ?? (part.className === undefined && !part.children ? null : HAS_PARTS);
        node.id = part.handle;
        node.isBackReference = part.isBackReference === true;
        // Each class has one stream in a graph.
        node.scope = holder.javaClass ?? holder;
        for (let child = part.children?.pop(); child; child = part.children?.pop()) waiting.push([node, child]);
      }
    }
  }

  private classNamed(name: string): JavaClass {
    if (!this.classes.has(name))
      this.classes.set(name, new JavaClass({ name, kind: name[0] === "[" ? "value" : "object" }));
    return this.classes.get(name) as JavaClass;
  }
}
