import type { Format } from "../format.js";
import { resolveStreamOptions, type StreamKind, type StreamMode, type StreamOptions } from "./mode.js";

/** The settings that inputs and outputs have in common. */
export class Stream {
  /** @internal */
  littleEndian: boolean;
  /** @internal */
  longestAscii: number;
  /** @internal */
  variableLength: boolean;
  private settings: StreamMode;
  private hasOwnOptions: boolean;

  constructor(options: StreamOptions | undefined) {
    this.settings = resolveStreamOptions(options);
    this.littleEndian = this.settings.byteOrder === "little";
    this.longestAscii = this.settings.format.longestAscii;
    this.variableLength = this.settings.variableLengthEncoding;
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
    this.settings = resolveStreamOptions({ ...this.settings, variableLengthEncoding });
    this.variableLength = this.settings.variableLengthEncoding;
    this.hasOwnOptions = true;
  }

  /**
   * Takes on a Kryo's settings, unless it was given some.
   * @internal
   */
  follow(mode: StreamMode): void {
    if (this.hasOwnOptions) return;
    this.settings = mode;
    this.littleEndian = mode.byteOrder === "little";
    this.longestAscii = mode.format.longestAscii;
    this.variableLength = mode.variableLengthEncoding;
    this.hasOwnOptions = true;
  }
}
