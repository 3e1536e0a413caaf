export { type BatchOptions, type Case, runBatch } from "./batch.js";
export { build } from "./build.js";

export { type LookUp, newKryoFor } from "./new-kryo.js";
