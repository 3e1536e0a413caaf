// What must hold for any bytes. Each check throws an ordinary Error that says what did not.
import { Input, type Kryo, KryoError, readValues, t } from "kryo-ts";
import { readJar } from "../../src/mirror/class-file/jar.js";
import { constantsOf, modelOf } from "../../src/mirror/class-file/read-class.js";
import { readClassFile } from "../../src/mirror/class-file/structure.js";
import { hex } from "../support/kryo.js";

const ANY = t.any.exact;

/** A Kryo, with a valid message and what it made of that when it was new. */
export interface Reader {
  readonly kryo: Kryo;
  readonly probe: Uint8Array;
  readonly expected: string;
}

function checkError(error): void {
  if (!(error instanceof KryoError)) throw new Error(`Not a KryoError: ${error}`, { cause: error });
  const { cause } = error;
  if ([TypeError, RangeError, SyntaxError, ReferenceError].some((kind) => cause instanceof kind)) {
    throw new Error(`A KryoError wraps ${cause}`, { cause });
  }
}

export function outcomeOf(action) {
  try {
    return { ok: true, value: action() };
  } catch (error) {
    checkError(error);
    return { ok: false, error };
  }
}

/** Writes a value that was read. Its bytes stand for it in comparisons, since it may have cycles. */
function summary(kryo: Kryo, { ok, value }): string {
  if (!ok) return "refused";
  const written = outcomeOf(() => kryo.write(value, ANY));
  if (written.ok) return hex(written.value);
  if (written.error.code === "limit") return "too large";
  // Java writes null into some @NotNull fields, so reading lets it pass where writing does not.
  if (written.error.reason.includes("null where none is allowed")) return "has null";
  throw new Error(`What was read cannot be written: ${written.error.reason}`, { cause: written.error });
}

const readWhole = (kryo: Kryo, bytes: Uint8Array) => outcomeOf(() => kryo.read(bytes, ANY));

export function newReader(kryo: Kryo, probe: Uint8Array): Reader {
  return { kryo, probe, expected: summary(kryo, readWhole(kryo, probe)) };
}

function checkStillRight({ kryo, probe, expected }: Reader): void {
  if (summary(kryo, readWhole(kryo, probe)) !== expected) throw new Error("The next call on the instance is wrong");
}

function readFromSource(kryo: Kryo, bytes: Uint8Array, pieceSize: number) {
  let position = 0;
  const read = (target: Uint8Array) => {
    const piece = bytes.subarray(position, position + Math.min(pieceSize, target.length));
    target.set(piece);
    position += piece.length;
    return piece.length;
  };
  return kryo.readClassAndObject(new Input({ read }, undefined, undefined, kryo.streamOptions), ANY);
}

/** Reads from memory, and with a `pieceSize` from a source too, which must give the same. */
export function checkRead(reader: Reader, bytes: Uint8Array, pieceSize: number): void {
  const { kryo } = reader;
  const before = hex(bytes);
  const outcome = readWhole(kryo, bytes);
  const whole = summary(kryo, outcome);
  if (pieceSize > 0) {
    const inPieces = outcomeOf(() => readFromSource(kryo, bytes, pieceSize));
    if (outcome.ok && summary(kryo, inPieces) !== whole) throw new Error("A source gives another value than memory");
  }
  if (hex(bytes) !== before) throw new Error("The input was changed");
  checkStillRight(reader);
}

async function readStream(kryo: Kryo, pieces: Uint8Array[], framing): Promise<string> {
  const values = [];
  try {
    for await (const value of readValues(kryo, pieces, { framing, type: ANY })) values.push(value);
  } catch (error) {
    checkError(error);
    values.push("refused");
  }
  return values.map((value) => summary(kryo, { ok: true, value })).join();
}

/** The values of a stream must not depend on where it was cut. */
export async function checkStream(reader: Reader, bytes: Uint8Array, pieceSize: number, framing): Promise<void> {
  const pieces = [];
  for (let start = 0; start < bytes.length; start += pieceSize) pieces.push(bytes.subarray(start, start + pieceSize));
  const whole = await readStream(reader.kryo, [bytes], framing);
  if ((await readStream(reader.kryo, pieces, framing)) !== whole)
    throw new Error("Pieces give other values than the whole");
  checkStillRight(reader);
}

export function checkJavaFile(bytes: Uint8Array): void {
  if (bytes[0] !== "P".charCodeAt(0)) {
    return void outcomeOf(() => {
      const file = readClassFile(bytes);
      return [modelOf(file, "fuzzed.class", () => undefined), constantsOf(file)];
    });
  }
  try {
    for (const entry of readJar(bytes, (path) => path.endsWith(".class"))) entry.read();
  } catch (error) {
    // Whatever the zip library throws is the rightful cause of a KryoError.
    if (!(error instanceof KryoError)) checkError(error);
  }
}
