// biome-ignore-all assist/source/organizeImports: the first import prepares for the second
import { restoreWasm } from "./hide-wasm.js";
import Long from "long";

restoreWasm();

export { Long };
