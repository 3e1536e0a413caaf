// The `long` package compiles WebAssembly as it loads. A content security policy reports that, even under `jit: false`.
// So in browsers it loads without, and multiplies in JavaScript. This module has to be evaluated just before it.

const wasm: unknown = Reflect.get(globalThis, "WebAssembly");
const isHidden =
  ("document" in globalThis || "WorkerGlobalScope" in globalThis) && Reflect.set(globalThis, "WebAssembly", undefined);

/** Puts WebAssembly back, before any other code can miss it. */
export function restoreWasm(): void {
  if (isHidden) Reflect.set(globalThis, "WebAssembly", wasm);
}
