// Joins the sources into a few files: Node takes about a millisecond to load each one, and a bundler drops whole files
// more readily than their parts.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { transform } from "esbuild";
import { rollup } from "rollup";
import { embeddedChunk, embedPackages } from "./embedded.js";
import { command, entries, failOnWarning, isExternal, reachedFrom, sourceOf } from "./inputs.js";

/**
 * The files of the main entry point, each with the sources that it starts from. A source goes into the first file that
 * needs it. `sideEffects` in package.json lets a bundler drop each of them, so what a Kryo needs has to be in `core`.
 */
const LAYERS = {
  errors: ["src/errors"],
  io: ["src/io/index"],
  values: ["src/values/index"],
  // Apart, because it has to run before the core's imports.
  "hide-wasm": ["src/schema/hide-wasm"],
  core: ["src/kryo", "decorators/index", "src/schema/t", "src/serializers/java"],
  deflate: ["src/serializers/deflate"],
  extras: ["index"],
};

const OUTPUT = { generatedCode: "es2015", hoistTransitiveImports: false, minifyInternalExports: false };

const typeScript = {
  name: "TypeScript",
  resolveId: (specifier, importer) =>
    specifier.startsWith(".") ? resolve(dirname(importer), specifier.replace(/\.js$/, ".ts")) : undefined,
  transform: (code, sourcefile) =>
    sourcefile.endsWith(".ts")
      ? transform(code, {
          loader: "ts",
          target: "es2022",
          sourcefile,
          sourcemap: true,
          tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true, useDefineForClassFields: true } },
        })
      : undefined,
};

function layerChunks() {
  let layers;
  return (id, { getModuleInfo }) => {
    layers ??= Object.entries(LAYERS).map(([name, starts]) => ({
      name: `main/${name}`,
      modules: reachedFrom(starts.map(sourceOf), (module) => getModuleInfo(module).importedIds),
    }));
    if (getModuleInfo(id).isEntry) return undefined;
    return embeddedChunk(id) ?? layers.find(({ modules }) => modules.has(id))?.name;
  };
}

function load(names, ...plugins) {
  return rollup({
    input: Object.fromEntries(names.map((name) => [name, sourceOf(name)])),
    external: isExternal,
    plugins: [...plugins, typeScript, embedPackages],
    onwarn: failOnWarning,
  });
}

const chunkFileNames =
  (extension) =>
  ({ name }) =>
    `${name.includes("/") ? "" : "chunks/"}[name].${extension}`;

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}

/** Keeps one mapping for each run of code from one source line, which is a fifth of the size. */
function byLine({ sources, sourcesContent, mappings }) {
  const lines = decode(mappings).map((segments) =>
    segments
      .filter(([, source, line], index) => source !== segments[index - 1]?.[1] || line !== segments[index - 1]?.[2])
      .map((segment) => segment.slice(0, 4)),
  );
  return JSON.stringify({ version: 3, sources, sourcesContent, names: [], mappings: encode(lines) });
}

/** Functions and classes keep their names, for messages and stack traces. */
const minified = async (code, format) =>
  (await transform(code, { format, target: "es2022", minify: true, keepNames: true, lineLimit: 120 })).code;

/** Builds ES modules: the library's with source maps, and the command's minified. */
export async function buildModules(dist, names = [...entries, command]) {
  let library;
  const findLibrary = {
    name: "find the library",
    buildEnd(error) {
      if (error) return;
      const infoOf = (id) => this.getModuleInfo(id);
      const starts = names.filter((name) => name !== command);
      library = reachedFrom(starts.map(sourceOf), (id) => [
        ...infoOf(id).importedIds,
        ...infoOf(id).dynamicallyImportedIds,
      ]);
    },
  };
  const { output } = await (await load(names, findLibrary)).generate({
    ...OUTPUT,
    dir: dist,
    sourcemap: "hidden",
    chunkFileNames: chunkFileNames("js"),
    onlyExplicitManualChunks: true,
    manualChunks: layerChunks(),
  });
  for (const { fileName, code, map, moduleIds } of output.filter(({ type }) => type === "chunk")) {
    const path = join(dist, fileName);
    if (moduleIds.some(embeddedChunk) || map.sources.length === 0) write(path, code);
    else if (!moduleIds.some((id) => library.has(id))) write(path, await minified(code));
    else {
      write(path, `${code}//# sourceMappingURL=${basename(path)}.map\n`);
      // The other entry points' sources would add 0.5 MB, and take the install over 15 MB.
      write(`${path}.map`, byLine(fileName.startsWith("main/") ? map : { ...map, sourcesContent: undefined }));
    }
  }
}

/** Builds the library for loaders that cannot require an ES module, such as Jest's. */
export async function buildCommonJs(dist) {
  const plainLong = {
    name: "no content security policy",
    load: (id) => (id === sourceOf("src/schema/long-package") ? 'export { default as Long } from "long";' : undefined),
  };
  const { output } = await (await load(entries, plainLong)).generate({
    ...OUTPUT,
    format: "cjs",
    esModule: true,
    dynamicImportInCjs: false,
    entryFileNames: "[name].cjs",
    chunkFileNames: chunkFileNames("cjs"),
    onlyExplicitManualChunks: true,
    manualChunks: embeddedChunk,
  });
  for (const { fileName, code, moduleIds } of output)
    write(join(dist, fileName), moduleIds.some(embeddedChunk) ? code : await minified(code, "cjs"));
}
