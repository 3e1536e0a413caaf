import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** The lines that a script of this folder prints when it runs with a heap of 256 MB. */
export function runInSmallHeap(script, flags = []) {
  const entryPoints = [fileURLToPath(new URL(script, import.meta.url))];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, platform: "node", target: "es2022", write: false });
  const options = { input: outputFiles[0].text, encoding: "utf8", timeout: 280_000 };
  const { stdout, stderr } = spawnSync(process.execPath, ["--max-old-space-size=256", ...flags], options);
  return `${stdout}${stderr}`.trim().split("\n");
}
