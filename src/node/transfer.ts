// A write may take only some of the bytes, and a pipe or a terminal may take none for now.
import { write, writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "./file-errors.js";

/** The longest wait between two tries, in milliseconds. */
const LONGEST_PAUSE = 32;

const longer = (pause: number): number => Math.min(pause * 2, LONGEST_PAUSE);

/** Repeats `action` while it fails with `code`, and lets the event loop run meanwhile. */
export async function whenReady<T>(code: string, action: () => T | Promise<T>, signal?: AbortSignal): Promise<T> {
  for (let pause = 1; ; pause = longer(pause)) {
    signal?.throwIfAborted();
    try {
      return await action();
    } catch (error) {
      if (codeOf(error) !== code) throw error;
    }
    await sleep(pause);
  }
}

export function whenReadySync(transfer: () => number): number {
  for (let pause = 1; ; pause = longer(pause)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
}

export async function writeAll(descriptor: number, bytes: Uint8Array, signal?: AbortSignal): Promise<void> {
  let done = 0;
  const writeSome = (): Promise<number> =>
    new Promise((resolve, reject) =>
      write(descriptor, bytes, done, bytes.length - done, null, (error, count) =>
        error ? reject(error) : resolve(count),
      ),
    );
  while (done < bytes.length) done += await whenReady("EAGAIN", writeSome, signal);
}

export function writeAllSync(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length; ) {
    const at = position === undefined ? null : position + done;
    done += whenReadySync(() => writeSync(descriptor, bytes, done, bytes.length - done, at));
  }
}
