// JSON objects mostly repeat a few sequences of keys. Knowing them saves encoding and decoding each key again.
import type { Engine } from "../../graph/engine.js";
import { Output } from "../../io/index.js";
import { literal, newSource } from "../generate/source.js";

/** Data decides what is known, so both are bounded. */
const MOST_KEYS = 4096;
const MOST_MAKERS = 256;

/** Longer keys, and those with many digits, are more likely the ids of a dictionary than the names of a record. */
const NAME = /^(?!__proto__$)(?=.{1,40}$)\D*(\d\D*){0,3}$/;

type Maker = (values: readonly unknown[], start: number) => object;

/** A key after those that lead to it. */
export class KeyNode {
  /** The key that followed it last time. */
  next: KeyNode | undefined = undefined;
  /** The first key of the object that was last met in its value. */
  inside: KeyNode | undefined = undefined;
  /** Makes an object with exactly these keys. Null if there is none to be had. */
  maker: Maker | null | undefined = undefined;
  readonly followers = new Map<string, KeyNode>();
  readonly keys: readonly string[];
  readonly key: string;
  /** The key with its class. */
  readonly bytes: Uint8Array;

  constructor(keys: readonly string[], bytes: Uint8Array) {
    this.keys = keys;
    this.key = keys.at(-1) as string;
    this.bytes = bytes;
  }
}

/** The sequences of keys that one engine has met. */
export class KeyTree {
  readonly root = new KeyNode([], new Uint8Array(0));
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
    if (known || this.keyCount >= MOST_KEYS || parent.keys.length >= 64) return known;
    if (!NAME.test(key) || parent.keys.includes(key)) return undefined;
    const output = new Output(64, -1, stream.mode);
    output.writeByte(this.stringCode);
    output.writeString(key);
    // As a property name it no longer keeps alive the text that it was cut from.
    const [name] = Object.keys({ [key]: 0 }) as [string];
    const node = new KeyNode([...parent.keys, name], output.toBytes());
    parent.followers.set(name, node);
    this.keyCount++;
    return node;
  }

  /** The object that has the keys of `node`, and these values from `start` on. */
  make(node: KeyNode, values: readonly unknown[], start: number): object {
    if (node.maker === undefined) node.maker = this.newMaker(node);
    if (node.maker !== null) return node.maker(values, start);
    const object: Record<string, unknown> = {};
    const { keys } = node;
    for (let index = 0; index < keys.length; index++) object[keys[index] as string] = values[start + index];
    return object;
  }

  private newMaker({ keys }: KeyNode): Maker | null {
    const source = this.makerCount++ < MOST_MAKERS ? newSource(this.engine) : undefined;
    source?.bind(undefined);
    const members = keys.map((key, index) => `${literal(key)}: members[start + ${index}]`);
    return source?.compile<Maker>("makeJson", "members, start", [`return { ${members.join(", ")} };`]) ?? null;
  }
}
