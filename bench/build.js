import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { objectSource, typeScriptSource } from "./sources.js";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Each holds a built package and the compiled models. */
export const folder = process.env.BENCH_FOLDER ?? join(root, ".cache/bench");
export const baselineFolder = `${folder}-baseline`;

const PACKAGE = "node_modules/kryo-ts";

const ENTRIES = { "kryo-ts": "index", "kryo-ts/node": "src/node/index", compiler: "src/facade/ahead-of-time" };

const MODELS = {
  standard: { source: () => typeScriptSource(true) },
  legacy: { source: () => typeScriptSource(true), experimentalDecorators: true },
  assigned: { source: () => typeScriptSource(true), useDefineForClassFields: false },
  "no-constructors": { source: () => typeScriptSource(false) },
  objects: { source: objectSource },
};

async function compileModels(target) {
  writeFileSync(join(target, "package.json"), '{ "type": "module" }');
  for (const [name, { source, ...options }] of Object.entries(MODELS)) {
    const [path, text] = [join(target, `${name}.ts`), source()];
    if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
    const { default: ts } = await import("typescript");
    const compilerOptions = { target: "ES2022", module: "ES2022", ...options };
    writeFileSync(join(target, `${name}.js`), ts.transpileModule(text, { compilerOptions }).outputText);
    writeFileSync(path, text);
  }
}

async function install(target, from, makeDist) {
  const installed = join(target, PACKAGE);
  rmSync(installed, { recursive: true, force: true });
  mkdirSync(installed, { recursive: true });
  copyFileSync(join(from, "package.json"), join(installed, "package.json"));
  await makeDist(join(installed, "dist"));
  await compileModels(target);
}

/** Builds the package as it is published. */
export async function build() {
  const { buildModules } = await import("../scripts/javascript.js");
  await install(folder, root, (dist) => buildModules(dist, Object.values(ENTRIES)));
}

/** Takes a package that is already built, by default the last build, to compare with. */
export const keepBaseline = (from = join(folder, PACKAGE)) =>
  install(baselineFolder, from, (dist) => cpSync(join(from, "dist"), dist, { recursive: true }));

/** Imports an entry point of the built package, or a model. */
export const load = (name) =>
  import(pathToFileURL(join(folder, `${name in ENTRIES ? `${PACKAGE}/dist/${ENTRIES[name]}` : name}.js`)));
