import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { tsImport } from "tsx/esm/api";
import { folder, root } from "./build.js";
import { CODECS } from "./codecs.js";
import { javaSource } from "./sources.js";
import { makeValue, WORKLOADS } from "./workloads.js";

export const JAVA_KRYO = "5.6.2";

let classPath;
const written = new Set();

async function compile() {
  const { compileWithKryo } = await tsImport("../test/jvm/support/index.ts", import.meta.url);
  writeFileSync(join(folder, "Model.java"), javaSource());
  return compileWithKryo(JAVA_KRYO, [join(folder, "Model.java"), join(root, "bench/Worker.java")]);
}

/** The command that times Java's Kryo on a workload, which it gets as the bytes that kryo-ts wrote. */
export async function javaCommand(name, scale) {
  classPath ??= compile();
  const workload = WORKLOADS[name];
  const file = join(folder, `${name}-${scale}.bin`);
  if (!written.has(file)) {
    const { form, write } = await CODECS["kryo-ts"].create(workload);
    writeFileSync(file, write(makeValue(name, form, scale)));
    written.add(file);
  }
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin/java") : "java";
  const traits = Object.keys(workload).filter((key) => workload[key] === true);
  return [java, "-cp", (await classPath).join(delimiter), "Worker", file, ...traits];
}
