import { describe, KryoError } from "../errors.js";
import { type Format, formatOf, type Version } from "../format.js";

/** Which of Java's streams to match: `Output`, `ByteBufferOutput` or `UnsafeOutput`, and their inputs. */
export type StreamKind = "standard" | "bytebuffer" | "unsafe";

/** The order of the bytes in a fixed-width number. */
export type ByteOrder = "big" | "little";

/** How a stream encodes numbers and strings. Each default is that of the Java stream. */
export interface StreamOptions {
  /** The release of Kryo. The default is the newest 5. */
  readonly version?: Version | undefined;
  /** The kind of Java stream. */
  readonly io?: StreamKind | undefined;
  /** For unsafe streams, the order of the JVM's machine. Before Kryo 5, also a byte buffer's `order`. */
  readonly byteOrder?: ByteOrder | undefined;
  /** Java's `setVariableLengthEncoding`; before Kryo 5, `setVarIntsEnabled` or `supportVarInts`. */
  readonly variableLengthEncoding?: boolean | undefined;
}

/** Checked stream options with every default filled in. Equal settings give the same object. */
export interface StreamMode extends StreamOptions {
  readonly version: string;
  readonly io: StreamKind;
  readonly byteOrder: ByteOrder;
  readonly variableLengthEncoding: boolean;
  readonly format: Format;
}

const modes = new Map<string, StreamMode>();
const known = new Set<StreamOptions>();
const DEFAULT_MODE = resolveStreamOptions({});

/** Checks stream options, and gives the one mode that stands for them. */
export function resolveStreamOptions(options: StreamOptions = DEFAULT_MODE): StreamMode {
  if (known.has(options)) return options as StreamMode;
  if (typeof options !== "object" || options === null) {
    throw new KryoError("option", `Stream options are an object such as { version: "4" }, not ${describe(options)}.`);
  }
  const format = formatOf(options.version);
  const modern = format.modernStreams;
  const io = choice("io", options.io, ["standard", "bytebuffer", "unsafe"]) ?? "standard";
  const usualOrder = io === "unsafe" || format.littleEndian ? "little" : "big";
  const byteOrder = choice("byteOrder", options.byteOrder, ["big", "little"]) ?? usualOrder;
  const variableLengthEncoding =
    choice("variableLengthEncoding", options.variableLengthEncoding, [true, false]) ?? (modern || io !== "unsafe");

  const lacks = (option: string): KryoError =>
    new KryoError("option", `Kryo ${format.version} has no ${option}. Leave it out, or check version and io.`);
  if (io !== "standard" && !format.hasUnsafeStreams) throw lacks(`io: "${io}"`);
  if (byteOrder !== usualOrder && (io === "standard" || (modern && io === "bytebuffer"))) {
    throw lacks(`byteOrder: "${byteOrder}" for ${io} streams`);
  }
  if (!variableLengthEncoding && !modern && io === "standard") {
    throw lacks("variableLengthEncoding: false for standard streams");
  }

  const key = `${format.version} ${io} ${byteOrder} ${variableLengthEncoding}`;
  const mode =
    modes.get(key) ?? Object.freeze({ version: format.version, io, byteOrder, variableLengthEncoding, format });
  modes.set(key, mode);
  known.add(mode);
  return mode;
}

/** Java's chunked streams are standard ones, whatever they wrap. */
export function chunkMode(outer: StreamMode): StreamMode {
  const isStandard = outer.io === "standard" && outer.variableLengthEncoding;
  return isStandard ? outer : resolveStreamOptions({ version: outer.version });
}

/** Whether a single `char` puts its low byte first. Early unsafe streams left chars to the standard code. */
export function hasLittleChars({ io, format, byteOrder }: StreamMode): boolean {
  return byteOrder === "little" && (io !== "unsafe" || format.ordersUnsafeChars);
}

function choice<const T>(name: string, value: T | undefined, allowed: readonly T[]): T | undefined {
  if (value === undefined || allowed.includes(value)) return value;
  const choices = allowed.map((each) => JSON.stringify(each)).join(" or ");
  throw new KryoError("option", `${name} is ${describe(value)}. Use ${choices}.`);
}
