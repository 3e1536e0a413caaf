// `npm run kernels`: assembles the WebAssembly for text into a source file, so that no build needs the assembler.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import wabt from "wabt";
import { root, sourceOf } from "./inputs.js";

export async function assembleKernels() {
  const text = readFileSync(join(root, "src/io/text-kernels.wat"), "utf8");
  const module = (await wabt()).parseWat("text-kernels.wat", text);
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString("base64");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const heading = "// Written by `npm run kernels` from text-kernels.wat.";
  writeFileSync(
    sourceOf("src/io/text-kernels-binary"),
    `${heading}\nexport const KERNELS: string =\n  "${await assembleKernels()}";\n`,
  );
}
