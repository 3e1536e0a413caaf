import { Kryo } from "kryo-ts";

/** A Kryo with code generation on or off, as the running vitest project says. */
export const newKryo = (options = {}) => new Kryo({ jit: process.env.KRYO_TEST_JIT !== "false", ...options });

export const hex = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString("hex");

export const unhex = (text) => new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));

/** The error that `action` throws. */
export function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Expected a failure");
}
