import { KryoError } from "../../errors.js";
import { type Kryo, observe } from "../../kryo.js";
import { needsFraming, readLength } from "../../streams/framing.js";
import type { Layout } from "../setup.js";
import { type Guesses, StandIns } from "./stand-ins.js";
import { Recorder, type TreeNode } from "./tree.js";

/** The bytes with one set-up. */
export interface Subject {
  readonly bytes: Uint8Array;
  readonly kryo: Kryo;
  readonly layout: Layout;
}

/** One attempt at reading the values in some bytes. */
export class Reading {
  /** Undefined when unknown classes are simply errors. */
  readonly standIns: StandIns | undefined;
  readonly guesses: Guesses | undefined;
  error: KryoError | undefined = undefined;
  /** How many values were read whole. */
  count = 0;
  /** Where the last of them ends. */
  end = 0;
  private readonly recorder: Recorder;
  private readonly subject: Subject;

  constructor(subject: Subject, guesses: Guesses | undefined) {
    this.recorder = new Recorder();
    const standIns = guesses && new StandIns(subject.kryo, this.recorder, guesses);
    if (standIns) this.recorder.unknownClass = (key) => standIns.find(key);
    this.subject = subject;
    this.guesses = guesses;
    this.standIns = standIns;
  }

  /** The tree of each value, the one that fails included. */
  *trees(): Generator<TreeNode> {
    const { kryo, bytes, layout } = this.subject;
    observe(kryo, this.recorder);
    const codec = kryo.codec(layout.type, { withClass: layout.withClass });
    const input = kryo.newInput(bytes);
    while (this.end < bytes.length && this.error === undefined) {
      try {
        const length = layout.framing && (readLength(input, layout.framing) ?? input.available() + 1);
        if (length !== undefined) {
          input.require(length);
          input.setLimit(input.position() + length);
        }
        codec.readFrom(input);
        if (length !== undefined && !input.end()) {
          const reason = `The frame has ${input.available()} bytes after its value.`;
          throw new KryoError("leftover-bytes", reason, { offset: input.offset() });
        }
        if (input.position() === this.end) throw needsFraming(this.end);
        input.setLimit(bytes.length);
        this.end = input.position();
        this.count++;
      } catch (error) {
        if (!(error instanceof KryoError)) throw error;
        this.error = error;
      }
      yield* this.recorder.roots.splice(0);
    }
  }

  /** Reads the values that start within the first `size` bytes, and drops their trees. */
  sample(size: number): this {
    for (const _tree of this.trees()) if (this.end >= size) break;
    return this;
  }
}
