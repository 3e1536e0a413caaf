import {
  ANY,
  type Infer,
  type KryoCalls,
  type Serializer,
  substitute,
  Type,
  type TypeLike,
  toType,
} from "../class-model.js";
import { KryoError } from "../errors.js";
import { countCopies, ON_SKIP, settingsOf } from "../internal.js";
import { type Input, type Output, OutputChunked } from "../io/index.js";
import { Decoder } from "./decoder.js";
import { Emitter } from "./emitter.js";
import { Encoder } from "./encoder.js";
import { Outline, watcherOf } from "./outline.js";
import { Parser } from "./parser.js";
import { Walk } from "./walk.js";

/** One `ObjectInputStream`. */
class Reading {
  private readonly parser = new Parser();
  private readonly decoder: Decoder;
  private readonly kryo: KryoCalls;

  constructor(kryo: KryoCalls) {
    this.kryo = kryo;
    const watcher = watcherOf(kryo);
    this.decoder = new Decoder(kryo, watcher?.standIn?.bind(watcher));
  }

  [ON_SKIP](bytes: Uint8Array): void {
    this.parser.distrustAfter(bytes);
  }

  read(input: Input, type: Type): unknown {
    const { kryo, decoder } = this;
    const watcher = watcherOf(kryo);
    const lenient = watcher?.lenient === true;
    const walk = new Walk(settingsOf(kryo).limits.maxDepth);
    let isParsed = false;
    try {
      decoder.classes.expect(type.javaClass);
      const listener = watcher && new Outline(watcher);
      const checkExtra = lenient ? () => {} : decoder.classes.checkExtra.bind(decoder.classes);
      const node = this.parser.parse({ kryo, input, walk, listener, checkExtra });
      isParsed = true;
      return decoder.decode(node, type.javaClass.definition.placeholder ? ANY : type, input, walk);
    } catch (error) {
      if (!(lenient && isParsed && error instanceof KryoError) || error.code === "limit") throw walk.explain(error);
      watcher.onUnread?.();
      return {};
    }
  }
}

/** One `ObjectOutputStream`. */
class Writing {
  private readonly emitter = new Emitter();
  private readonly encoder: Encoder;
  private readonly kryo: KryoCalls;

  constructor(kryo: KryoCalls) {
    this.kryo = kryo;
    this.encoder = new Encoder(kryo);
  }

  write(output: Output, value: unknown, type: Type, count: (elements: number) => void): void {
    const { encoder } = this;
    const walk = new Walk(settingsOf(this.kryo).limits.maxDepth);
    try {
      this.emitter.emit(encoder.root(value, type), {
        output,
        walk,
        resolve: (reference) => encoder.resolve(reference),
        count,
      });
    } catch (error) {
      throw walk.explain(error);
    }
  }
}

/**
 * Kryo's `JavaSerializer`, which embeds Java's own serialization. As in Java, each instance keeps one stream for a whole
 * graph, so share an instance between classes exactly where Java does.
 */
export class JavaSerializer implements Serializer {
  write(kryo: KryoCalls, output: Output, value: unknown, type: Type): void {
    this.streamOf(kryo, Writing).write(output, value, withoutConversion(type), (elements) =>
      countCopies(kryo, elements),
    );
    // Java flushes here, which ends a chunk.
    if (output instanceof OutputChunked) output.flush();
  }

  read(kryo: KryoCalls, input: Input, type: Type): unknown {
    return this.streamOf(kryo, Reading).read(input, withoutConversion(type));
  }

  private streamOf<S>(kryo: KryoCalls, kind: new (kryo: KryoCalls) => S): S {
    const context = kryo.getGraphContext();
    const earlier = context.get(this);
    if (earlier instanceof kind && kryo.format.sharesObjectStreams) return earlier;
    const stream = new kind(kryo);
    context.set(this, stream);
    return stream;
  }
}

/** Kryo converts the value that a serializer gives or gets. */
function withoutConversion(type: Type): Type {
  return type.parts.conversion ? new Type({ ...type.parts, conversion: undefined }) : type;
}

/** Writes a value as a whole stream, as a new `ObjectOutputStream` does. It is for serializers that do the same in Java. */
export function writeObjectStream(kryo: KryoCalls, output: Output, value: unknown, type: TypeLike = ANY): void {
  new Writing(kryo).write(output, value, substitute(toType(type)), () => {});
}

/** Reads what `writeObjectStream` or a new `ObjectOutputStream` wrote. */
export function readObjectStream<L extends TypeLike = Type>(kryo: KryoCalls, input: Input, type?: L): Infer<L> | null {
  return new Reading(kryo).read(input, substitute(toType(type ?? ANY))) as Infer<L> | null;
}
