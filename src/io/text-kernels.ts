// WebAssembly that encodes and decodes long text about twice as fast as JavaScript. It is never needed.
import { KERNELS } from "./text-kernels-binary.js";

/** How many units fit at the start of the kernels' memory. */
export const KERNEL_UNITS = 4096;

/** Where the bytes go that `encode` makes, and those that `decode` takes. Each has room for three a unit, and to spare. */
export const ENCODED = 0x4000;
export const DECODED = 0x8000;

export interface Kernels {
  readonly bytes: Uint8Array;
  /** The first bytes at {@link ENCODED}. */
  encoded(size: number): Uint8Array;
  encode(from: number, end: number, to: number): number;
  decode(from: number, count: number): number;
}

/** Making a view takes longer than copying this many bytes. */
const KEPT_VIEWS = 512;

/** Compiling takes about as long as handling this many units in JavaScript. */
let unitsLeft = 2 ** 18;
let kernels: Kernels | undefined;

/** The kernels for text of this length, once there has been enough text to repay them. */
export function kernelsFor(length: number): Kernels | undefined {
  if (unitsLeft > 0) {
    unitsLeft -= length;
    if (unitsLeft <= 0) kernels = instantiate();
  }
  return kernels;
}

function instantiate(): Kernels | undefined {
  // A page's content security policy would report the attempt.
  if ("document" in globalThis || "WorkerGlobalScope" in globalThis) return undefined;
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(globalThis.Buffer.from(KERNELS, "base64")));
    const { buffer } = exports.memory as WebAssembly.Memory;
    const viewOf = (size: number): Uint8Array => new Uint8Array(buffer, ENCODED, size);
    const views = Array.from({ length: KEPT_VIEWS }, (_, size) => viewOf(size));
    const encoded = (size: number): Uint8Array => (size < KEPT_VIEWS ? views[size] : viewOf(size));
    return { ...exports, bytes: new Uint8Array(buffer), encoded } as Kernels;
  } catch {
    return undefined;
  }
}
