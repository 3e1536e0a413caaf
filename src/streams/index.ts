export type { Framing, ValueOptions, ValueStreamOptions } from "./framing.js";
export type { Sequence } from "./puller.js";
export { readValues } from "./read-values.js";
export { pipeValues, writeValues } from "./write-values.js";
