import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildModules } from "../scripts/javascript.js";
import { typeScriptSource } from "./sources.js";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Holds the built package and the compiled model. `BENCH_FOLDER` lets two builds be compared. */
export const folder = resolve(root, process.env.BENCH_FOLDER ?? ".cache/bench");

const installed = join(folder, "node_modules/kryo-ts");

const tsc = (...args) =>
  execFileSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "--noCheck", ...args], {
    stdio: "inherit",
  });

/** Builds the package as it is published, and the model with standard decorators, with and without `construct`. */
export async function build() {
  rmSync(installed, { recursive: true, force: true });
  mkdirSync(installed, { recursive: true });
  copyFileSync(join(root, "package.json"), join(installed, "package.json"));
  await buildModules(join(installed, "dist"), ["index", "src/node/index"]);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "constructing.ts"), typeScriptSource(true));
  writeFileSync(join(folder, "skipping.ts"), typeScriptSource(false));
  const compilerOptions = { target: "ES2022", module: "NodeNext", noResolve: true, types: [] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["*.ts"] }));
  tsc("-p", folder);
}

const BUILT = {
  "kryo-ts": join(installed, "dist/index.js"),
  "kryo-ts/node": join(installed, "dist/src/node/index.js"),
  constructing: join(folder, "constructing.js"),
  skipping: join(folder, "skipping.js"),
};

/** Imports an entry point of the built package, or one of the two models. */
export const load = (name) => import(pathToFileURL(BUILT[name]));
