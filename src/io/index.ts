export type { ByteSource } from "./byte-input.js";
export type { ByteSink } from "./byte-output.js";
export type { Bytes } from "./checks.js";
export { Input, InputChunked } from "./input.js";
export { type ByteOrder, resolveStreamOptions, type StreamKind, type StreamMode, type StreamOptions } from "./mode.js";
export { Output, OutputChunked } from "./output.js";
