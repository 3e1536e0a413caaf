// A stream as a tree with byte ranges, for tools that show how bytes are laid out.

import type { JavaClass, KryoCalls } from "../class-model.js";
import { KryoError } from "../errors.js";
import { type Settings, settingsOf } from "../internal.js";
import { isLeaf, leafValue } from "./leaves.js";
import { ArrayNode, ClassNode, classNameOf, EnumNode, type Item, ObjectNode, StreamNode, StringNode } from "./nodes.js";
import type { ParseListener } from "./parser.js";

/** An embedded value, or a field, element or block of data in it. */
export interface StreamPart {
  readonly label: string;
  readonly offset: number;
  /** Undefined if the read failed inside it. */
  end?: number;
  className?: string;
  /** Set for what has no parts worth showing: a primitive, text, a constant's name, bytes, a date and the like. */
  value?: unknown;
  /** Its number in its stream, or that of the instance that it points back to. */
  handle?: number;
  isBackReference?: boolean;
  children?: StreamPart[];
}

/** Watches the object streams that a Kryo reads. */
export interface StreamWatcher {
  /** An embedded value begins. Its tree grows as it is parsed. */
  onValue(root: StreamPart): void;
  /** Whether a value whose classes are not declared is read as an empty object, instead of being refused. */
  readonly lenient?: boolean | undefined;
  /** Told when that happens. */
  onUnread?(): void;
  /** Gives a `placeholder` for an undeclared class that has only fields. Its instances are read as objects of those. */
  standIn?(className: string): JavaClass;
}

/** By the settings of their Kryo, since a serializer may be given another object for it. */
const watchers = new WeakMap<Settings, StreamWatcher>();

export function watcherOf(kryo: KryoCalls): StreamWatcher | undefined {
  return watchers.get(settingsOf(kryo));
}

/** Has `watcher` told of every embedded value that `kryo` reads from now on. */
export function watchObjectStreams(kryo: KryoCalls, watcher: StreamWatcher | undefined): void {
  if (watcher) watchers.set(settingsOf(kryo), watcher);
  else watchers.delete(settingsOf(kryo));
}

/** Builds the tree of one embedded value. */
export class Outline implements ParseListener {
  private readonly watcher: StreamWatcher;
  private readonly open: StreamPart[] = [];

  constructor(watcher: StreamWatcher) {
    this.watcher = watcher;
  }

  enter(label: string | number, offset: number): void {
    const part: StreamPart = { label: typeof label === "number" ? "element" : label, offset };
    const parent = this.open.at(-1);
    this.open.push(part);
    if (parent === undefined) this.watcher.onValue(part);
    else if (parent.children) parent.children.push(part);
    else parent.children = [part];
  }

  identify(node: StreamNode, handle: number, isBackReference: boolean): void {
    Object.assign(this.open.at(-1) as StreamPart, { className: classNameOf(node), handle, isBackReference });
  }

  leave(item: Item, offset: number): void {
    const part = this.open.pop() as StreamPart;
    part.end = offset;
    if (part.isBackReference && item instanceof ObjectNode) return;
    const value = item instanceof StreamNode ? shownValue(item) : item;
    if (value !== undefined) Object.assign(part, { value, children: undefined });
  }
}

/** A value that is made from a longer part than this shows its parts instead, as many values may share that part. */
const LONGEST_PART = 4096;

function shownValue(node: StreamNode): unknown {
  if (node instanceof StringNode) return node.text;
  if (node instanceof EnumNode) return node.constant.text;
  if (node instanceof ClassNode) return node.descriptor.name;
  if (node instanceof ArrayNode) return node.descriptor.name.length === 2 ? node.elements : undefined;
  if (!isLeaf(node as ObjectNode)) return undefined;
  try {
    return leafValue(node as ObjectNode, (_part, size) => {
      if (size > LONGEST_PART) throw new KryoError("limit", "The part is too long to show.");
    });
  } catch (error) {
    if (error instanceof KryoError) return undefined;
    throw error;
  }
}
