// The `long` package compiles WebAssembly as it loads. A content security policy reports that, even under `jit: false`.
// So in browsers it loads without, and multiplies in JavaScript. This module has to be evaluated just before it.
// A copy of the package without that step would not do: what `t.long.asLong` reads is an instance of the user's `Long`.

let hidden: unknown =
  ("document" in globalThis || "WorkerGlobalScope" in globalThis) && Reflect.get(globalThis, "WebAssembly");

/** Puts WebAssembly back, before any other code can miss it. */
export function restoreWasm(): void {
  if (hidden) Reflect.set(globalThis, "WebAssembly", hidden);
  hidden = undefined;
}

if (hidden) {
  Reflect.set(globalThis, "WebAssembly", undefined);
  // If `long` throws, this runs before the importer hears of the failure.
  Promise.resolve().then(restoreWasm);
}
