// JSON objects mostly repeat a few sequences of keys. Knowing them saves encoding and decoding each key again.
import type { Engine } from "../../graph/engine.js";
import { Output } from "../../io/index.js";
import { STRING_CODE } from "./codes.js";
import {
  type EncodedKey,
  generateReader,
  generateWriter,
  type MemberCalls,
  type MembersReader,
  type MembersWriter,
} from "./generate.js";

/** Data decides what is known and generated, so all of it is bounded. */
const MOST_KEYS = 4096;
const LONGEST_PATH = 64;
const MOST_GENERATED = 512;

/** Longer keys, and those with many digits, are more likely the ids of a dictionary than the names of a record. */
const NAME = /^(?!__proto__$)(?=.{1,40}$)\D*(\d\D*){0,3}$/;

/** A key after those that lead to it. It also stands for the objects whose last key it is. */
export class KeyNode implements EncodedKey {
  /** The object that was last met in its value. The next one there most likely has the same keys. */
  inside: KeyNode | undefined = undefined;
  /** Null where there is none to be had. */
  writer: MembersWriter | null | undefined = undefined;
  reader: MembersReader | null | undefined = undefined;
  readonly followers = new Map<string, KeyNode>();
  /** The keys up to it, itself included. */
  readonly path: readonly KeyNode[];
  readonly key: string;
  readonly bytes: readonly number[];

  constructor(parent: KeyNode | undefined, key: string, bytes: readonly number[]) {
    this.path = parent ? [...parent.path, this] : [];
    this.key = key;
    this.bytes = bytes;
  }
}

/** The sequences of keys that one engine has met. */
export class KeyTree {
  readonly root = new KeyNode(undefined, "", []);
  private readonly engine: Engine;
  private readonly calls: MemberCalls<KeyNode>;
  private keyCount = 0;
  private generatedCount = 0;

  constructor(engine: Engine, calls: MemberCalls<KeyNode>) {
    this.engine = engine;
    this.calls = calls;
  }

  /** The node of `key` after `parent`, unless it is not worth having or repeats an earlier key. */
  follow(parent: KeyNode, key: string, stream: { readonly mode: Output["mode"] }): KeyNode | undefined {
    const known = parent.followers.get(key);
    if (known || this.keyCount >= MOST_KEYS || parent.path.length >= LONGEST_PATH) return known;
    if (!NAME.test(key) || parent.path.some((earlier) => earlier.key === key)) return undefined;
    const output = new Output(64, -1, stream.mode);
    output.writeByte(STRING_CODE);
    output.writeString(key);
    // As a property name it no longer keeps alive the text that it was cut from.
    const [name] = Object.keys({ [key]: 0 }) as [string];
    const node = new KeyNode(parent, name, [...output.toBytes()]);
    parent.followers.set(name, node);
    this.keyCount++;
    return node;
  }

  writerOf(node: KeyNode): MembersWriter | null {
    if (node.writer === undefined)
      node.writer = (this.mayGenerate() && generateWriter(this.engine, node.path, this.calls)) || null;
    return node.writer;
  }

  prepareReader(node: KeyNode): void {
    if (node.reader === undefined)
      node.reader = (this.mayGenerate() && generateReader(this.engine, node.path, this.calls)) || null;
  }

  private mayGenerate(): boolean {
    return this.generatedCount++ < MOST_GENERATED;
  }
}
