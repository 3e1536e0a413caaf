import { KryoError } from "../../errors.js";
import { observe } from "../../internal.js";
import type { Input } from "../../io/index.js";
import type { Kryo } from "../../kryo.js";
import { type StreamPart, watchObjectStreams } from "../../object-stream/outline.js";
import { needsFraming, readLength } from "../../streams/framing.js";
import type { Layout } from "../setup.js";
import { NO_VALUE, type Padding, Tail } from "../tail.js";
import { ObjectStreams } from "./object-streams.js";
import { type Guesses, StandIns } from "./stand-ins.js";
import { Recorder, type TreeNode } from "./tree.js";

/** The bytes with one set-up. */
export interface Subject {
  readonly bytes: Uint8Array;
  readonly kryo: Kryo;
  readonly layout: Layout;
  readonly padding: Padding;
}

/** One attempt at reading the values in some bytes. */
export class Reading {
  /** Undefined when unknown classes are simply errors. */
  readonly standIns: StandIns | undefined;
  readonly guesses: Guesses | undefined;
  readonly tail: Tail;
  error: KryoError | undefined = undefined;
  /** How many values were read whole. */
  count = 0;
  /** Where the last of them ends. */
  end = 0;
  /** Whether a value after the first was a number, a string or the like. */
  hasSimpleSequel = false;
  private readonly streams = new ObjectStreams();
  private readonly recorder: Recorder;
  private readonly subject: Subject;
  private codec: { readFrom(input: Input): unknown } | undefined;

  constructor(subject: Subject, guesses: Guesses | undefined) {
    this.recorder = new Recorder();
    const standIns = guesses && new StandIns(this.recorder, guesses);
    if (standIns) this.recorder.unknownClass = (key) => standIns.find(key);
    this.subject = subject;
    this.guesses = guesses;
    this.standIns = standIns;
    this.tail = new Tail(subject.layout, subject.padding);
  }

  /** Reads one value. From the first call on, the Kryo serves this reading. */
  readValue(input: Input): unknown {
    const { kryo, layout } = this.subject;
    if (this.codec === undefined) {
      observe(kryo, this.recorder);
      const onValue = (root: StreamPart): void => this.streams.add(this.recorder.current, root);
      watchObjectStreams(kryo, { onValue, ...this.standIns?.forObjectStreams });
    }
    this.codec ??= kryo.codec(layout.type, { withClass: layout.withClass });
    return this.codec.readFrom(input);
  }

  /** Lets the Kryo read as it did before. */
  release(): void {
    observe(this.subject.kryo, undefined);
    watchObjectStreams(this.subject.kryo, undefined);
  }

  /** The trees of the values since the last call. */
  takeTrees(): TreeNode[] {
    this.streams.attach();
    return this.recorder.take();
  }

  /** The tree of each value, the one that fails included. */
  *trees(): Generator<TreeNode> {
    const { kryo, bytes, layout } = this.subject;
    const input = kryo.newInput(bytes);
    while (this.end < bytes.length && this.error === undefined) {
      try {
        const length = layout.framing && (readLength(input, layout.framing) ?? input.available() + 1);
        if (length !== undefined) {
          input.require(length);
          input.setLimit(input.position() + length);
        }
        if (this.tail.next(input, true, () => this.readValue(input)) === NO_VALUE) {
          this.takeTrees();
          return;
        }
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
      for (const tree of this.takeTrees()) {
        this.hasSimpleSequel ||= this.count > 1 && ["primitive", "string"].includes(tree.javaClass?.kind ?? "");
        yield tree;
      }
    }
  }

  /** Reads the values that start within the first `size` bytes, and drops their trees. */
  sample(size: number): this {
    for (const _tree of this.trees()) if (this.end >= size) break;
    return this;
  }
}
