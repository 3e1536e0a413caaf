import { KryoError } from "../errors.js";
import { Input, type Output, type StreamMode } from "../io/index.js";

/** Has a fresh stream without options follow the Kryo, and refuses one that would encode otherwise. */
export function checkStream(stream: Input | Output, kind: typeof Input | typeof Output, mode: StreamMode): void {
  if (!(stream instanceof kind)) {
    const name = kind === Input ? "Input" : "Output";
    throw new KryoError(
      "wrong-type",
      `The first argument must be an ${name}. Make one with kryo.new${name}(), or use kryo.read and kryo.write.`,
    );
  }
  if (stream.mode !== mode && stream.total() === 0 && !isAlike(stream.mode, mode)) stream.follow(mode);
  if (stream.mode === mode || isAlike(stream.mode, mode)) return;
  throw new KryoError(
    "option",
    `This stream is for ${describeMode(stream.mode)}, but this Kryo is for ${describeMode(mode)}. ` +
      "Make streams with kryo.newOutput() and kryo.newInput(bytes).",
  );
}

function describeMode({ version, io, byteOrder, variableLengthEncoding }: StreamMode): string {
  return `Kryo ${version} (${io}, ${byteOrder}-endian${variableLengthEncoding ? "" : ", fixed widths"})`;
}

/** As in Java, a plain Kryo works on any kind of stream, and all releases of 5 share theirs. */
function isAlike(stream: StreamMode, kryo: StreamMode): boolean {
  const isSameRelease = stream.format === kryo.format || (stream.format.modernStreams && kryo.format.modernStreams);
  const isSameKind =
    stream.io === kryo.io &&
    stream.byteOrder === kryo.byteOrder &&
    stream.variableLengthEncoding === kryo.variableLengthEncoding;
  return isSameRelease && (isSameKind || (kryo.io === "standard" && kryo.variableLengthEncoding));
}
