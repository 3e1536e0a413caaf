import { KryoError } from "../errors.js";
import type { Format } from "../format.js";
import { resolveStreamOptions, type StreamKind, type StreamMode, type StreamOptions } from "./mode.js";

/** The settings that inputs and outputs have in common. */
export class Stream {
  /** @internal */
  littleEndian = false;
  /** @internal */
  longestAscii = 0;
  /** @internal */
  variableLength = false;
  /** @internal How many streams are around this one, if it is chunked. */
  level = 0;
  private settings!: StreamMode;
  private hasOwnOptions = false;

  constructor(options: StreamOptions | undefined) {
    this.use(resolveStreamOptions(options));
    this.hasOwnOptions = options !== undefined;
  }

  /** The stream's options, with their defaults filled in. */
  get mode(): StreamMode {
    return this.settings;
  }

  /** The release of Kryo whose bytes these are. */
  get format(): Format {
    return this.settings.format;
  }

  /** The kind of Java stream whose bytes these are. */
  get io(): StreamKind {
    return this.settings.io;
  }

  /** Whether the int and long methods use varints when they are given `optimizePositive`. */
  getVariableLengthEncoding(): boolean {
    return this.variableLength;
  }

  /** Chooses between varints and fixed widths for the int and long methods that are given `optimizePositive`. */
  setVariableLengthEncoding(variableLengthEncoding: boolean): void {
    this.use(resolveStreamOptions({ ...this.settings, variableLengthEncoding }));
  }

  /**
   * Takes on a Kryo's settings, unless it was given some.
   * @internal
   */
  follow(mode: StreamMode): void {
    if (!this.hasOwnOptions) this.use(mode);
  }

  private use(mode: StreamMode): void {
    this.settings = mode;
    this.littleEndian = mode.byteOrder === "little";
    this.longestAscii = mode.format.longestAscii;
    this.variableLength = mode.variableLengthEncoding;
    this.hasOwnOptions = true;
  }
}

/** The level of a chunked stream in `outer`. It is bounded, because each level cuts or joins all the bytes inside it. */
export function levelIn(outer: Stream): number {
  if (outer.level < 4096) return outer.level + 1;
  throw new KryoError("limit", "Chunked fields nest over 4,096 deep. Flatten the value, or do without `chunked`.");
}
