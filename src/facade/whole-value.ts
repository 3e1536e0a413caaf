// One value to an array of its own, and back.
import { KryoError } from "../errors.js";
import { viewBytes } from "../io/checks.js";
import type { Bytes } from "../io/index.js";
import type { TypeLike } from "../schema/type.js";
import { KEEP_BINARY } from "./hints.js";
import type { Call } from "./session.js";
import type { Sessions } from "./sessions.js";

export function toBytes(
  sessions: Sessions,
  call: Call,
  value: unknown,
  type: TypeLike | undefined,
): Uint8Array<ArrayBuffer> {
  const outer = sessions.current;
  const session = sessions.begin("write");
  const output = session.scratch.take();
  try {
    session.write(session.root(call, type), output, value);
    return sessions.settings.pooled ? session.scratch.slab.takeBytes(output) : output.takeBytes();
  } catch (error) {
    throw session.writeError(error);
  } finally {
    session.scratch.giveBack(output);
    sessions.end(session, outer);
  }
}

export function fromBytes(sessions: Sessions, call: Call, bytes: Bytes, type: TypeLike | undefined): unknown {
  if (typeof bytes === "string") {
    throw new KryoError(
      "wrong-type",
      `Expected bytes, but got a string. Decoding bytes as text destroys them. ${KEEP_BINARY}`,
    );
  }
  const view = viewBytes(bytes);
  const outer = sessions.current;
  const session = sessions.begin("read");
  const { input } = session;
  try {
    input.setBuffer(view);
    session.spareView.lendTo(input);
    session.graph.checkBytes(input.limit());
    const value = session.graph.settle(session.read(session.root(call, type), input));
    if (input.available() > 0) throw leftover(input.available());
    return session.finishRead(value);
  } catch (error) {
    throw session.readError(error, input);
  } finally {
    input.release();
    sessions.end(session, outer);
  }
}

function leftover(count: number): KryoError {
  const reason = `The value ends here, but ${count} more ${count === 1 ? "byte follows" : "bytes follow"}.`;
  return new KryoError("leftover-bytes", `${reason} For values back to back, use readClassAndObject or readValues.`);
}
