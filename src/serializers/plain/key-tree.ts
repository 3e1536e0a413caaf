// JSON objects mostly repeat a few sequences of keys. Knowing them saves encoding and decoding each key again.
import type { Engine } from "../../graph/engine.js";
import { dataViewOf } from "../../io/checks.js";
import { type Input, Output } from "../../io/index.js";
import { isWorthViewing, viewOf } from "../../io/input-buffer.js";
import { literal, newSource } from "../generate/source.js";

/** Data decides what is known, so both are bounded. */
const MOST_KEYS = 4096;
const MOST_MAKERS = 256;

/** Longer keys, and those with many digits, are more likely the ids of a dictionary than the names of a record. */
const NAME = /^(?!__proto__$)(?=.{1,40}$)\D*(\d\D*){0,3}$/;

type Maker = (values: readonly unknown[], start: number) => object;

/** A key after those that lead to it. */
export class KeyNode {
  /** The last key of the object that was last met in its value. The next one there most likely has the same keys. */
  inside: KeyNode | undefined = undefined;
  /** Makes an object with exactly these keys. Null if there is none to be had. */
  maker: Maker | null | undefined = undefined;
  readonly followers = new Map<string, KeyNode>();
  /** The keys up to it, itself included. */
  readonly path: readonly KeyNode[];
  readonly key: string;
  /** The key with its class. */
  private readonly bytes: Uint8Array;
  /** The same four at a time, if it is that long. The last word overlaps the one before, to end with the bytes. */
  private readonly words: number[] = [];

  constructor(parent: KeyNode | undefined, key: string, bytes: Uint8Array) {
    const { length } = bytes;
    const view = dataViewOf(bytes);
    this.path = parent ? [...parent.path, this] : [];
    this.key = key;
    this.bytes = bytes;
    for (let at = 0; at < length && length >= 4; at += 4)
      this.words.push(view.getInt32(Math.min(at, length - 4), true));
  }

  /** Writes the key unless the buffer is nearly full, since the place where a chunk ends depends on the calls made. */
  put(output: Output): boolean {
    const { view, cursor } = output;
    const { words, bytes } = this;
    const end = cursor + bytes.length;
    const last = words.length - 1;
    if (end + 8 > output.capacity) return false;
    for (let index = 0; index < last; index++) view.setInt32(cursor + 4 * index, words[index], true);
    if (last >= 0) view.setInt32(end - 4, words[last], true);
    else for (let at = cursor; at < end; at++) output.buffer[at] = bytes[at - cursor];
    output.cursor = end;
    return true;
  }

  /** Consumes the key if it comes next. */
  take(input: Input): boolean {
    const { buffer, cursor } = input;
    const { words, bytes } = this;
    const end = cursor + bytes.length;
    const last = words.length - 1;
    if (end > input.stop) return false;
    if (last >= 0 && isWorthViewing(input)) {
      const view = viewOf(input);
      for (let index = 0; index < last; index++)
        if (view.getInt32(cursor + 4 * index, true) !== words[index]) return false;
      if (view.getInt32(end - 4, true) !== words[last]) return false;
    } else for (let at = cursor; at < end; at++) if (buffer[at] !== bytes[at - cursor]) return false;
    input.cursor = end;
    return true;
  }
}

/** The sequences of keys that one engine has met. */
export class KeyTree {
  readonly root = new KeyNode(undefined, "", new Uint8Array(0));
  private readonly engine: Engine;
  private readonly stringCode: number;
  private keyCount = 0;
  private makerCount = 0;

  constructor(engine: Engine, stringCode: number) {
    this.engine = engine;
    this.stringCode = stringCode;
  }

  /** The node of `key` after `parent`, unless it is not worth having or repeats an earlier key. */
  follow(parent: KeyNode, key: string, stream: { readonly mode: Output["mode"] }): KeyNode | undefined {
    const known = parent.followers.get(key);
    if (known || this.keyCount >= MOST_KEYS || parent.path.length >= 64) return known;
    if (!NAME.test(key) || parent.path.some((earlier) => earlier.key === key)) return undefined;
    const output = new Output(64, -1, stream.mode);
    output.writeByte(this.stringCode);
    output.writeString(key);
    // As a property name it no longer keeps alive the text that it was cut from.
    const [name] = Object.keys({ [key]: 0 }) as [string];
    const node = new KeyNode(parent, name, output.toBytes());
    parent.followers.set(name, node);
    this.keyCount++;
    return node;
  }

  /** The object that has the keys of `node`, and these values from `start` on. */
  make(node: KeyNode, values: readonly unknown[], start: number): object {
    if (node.maker === undefined) node.maker = this.newMaker(node);
    if (node.maker !== null) return node.maker(values, start);
    const object: Record<string, unknown> = {};
    const { path } = node;
    for (let index = 0; index < path.length; index++) object[path[index].key] = values[start + index];
    return object;
  }

  private newMaker({ path }: KeyNode): Maker | null {
    const source = this.makerCount++ < MOST_MAKERS ? newSource(this.engine) : undefined;
    source?.bind(undefined);
    const members = path.map(({ key }, index) => `${literal(key)}: members[start + ${index}]`);
    return source?.compile<Maker>("makeJson", "members, start", [`return { ${members.join(", ")} };`]) ?? null;
  }
}
