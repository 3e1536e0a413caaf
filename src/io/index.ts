export type { Bytes } from "./checks.js";
export { Input, InputChunked } from "./input.js";
export type { ByteSource } from "./input-buffer.js";
export { type ByteOrder, resolveStreamOptions, type StreamKind, type StreamMode, type StreamOptions } from "./mode.js";
export { Output, OutputChunked } from "./output.js";
export type { ByteSink } from "./output-buffer.js";
