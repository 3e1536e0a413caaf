// Joins the sources into a few files: Node takes about a millisecond to load each one, and a bundler drops whole files
// more readily than their parts.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { transform } from "esbuild";
import { rollup } from "rollup";
import { minify } from "terser";
import { embeddedChunk, embedPackages } from "./embedded.js";
import { command, entries, failOnWarning, isExternal, reachedFrom, root, sourceOf } from "./inputs.js";

/**
 * The files of the main entry point, each with the sources that it starts from. A source goes into the first file that
 * needs it. `sideEffects` in package.json lets a bundler drop each of them, so what a Kryo needs has to be in `core`.
 */
const LAYERS = {
  errors: ["src/errors"],
  // Bundlers for browsers take a stand-in for this one.
  node: ["src/io/node-text", "src/graph/heap"],
  io: ["src/io/index"],
  values: ["src/values/index"],
  // Apart, because it has to run before the core's imports.
  "hide-wasm": ["src/schema/hide-wasm"],
  core: ["src/kryo", "decorators/index", "src/schema/t", "src/serializers/java"],
  deflate: ["src/serializers/deflate"],
  extras: ["index"],
};

const OUTPUT = { generatedCode: "es2015", hoistTransitiveImports: false, minifyInternalExports: false };

/** Its classes assign every field in their constructors. Declaring the fields too would add a kilobyte to a bundle. */
const ENGINE = /^src[\\/](graph|serializers|facade|io|schema|values)[\\/]/;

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
          tsconfigRaw: {
            compilerOptions: {
              verbatimModuleSyntax: true,
              useDefineForClassFields: !ENGINE.test(relative(root, sourcefile)),
            },
          },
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

/** A Rollup plugin that minifies the chosen files. Functions and classes keep their names, for messages and traces. */
const minifying = (isChosen) => ({
  name: "minify",
  renderChunk: (code, chunk, { format, sourcemap }) =>
    isChosen(chunk) && !chunk.moduleIds.some(embeddedChunk)
      ? minify(code, {
          module: format === "es",
          toplevel: true,
          compress: false,
          keep_classnames: true,
          keep_fnames: true,
          sourceMap: Boolean(sourcemap),
          format: { comments: false, preserve_annotations: true, max_line_len: 120 },
        })
      : undefined,
});

/** For `browser` in package.json. Each function that needs Node gives undefined where there is none. */
const withoutNode = ({ exports }) => exports.map((name) => `export const ${name} = () => undefined;\n`).join("");

const isMain = ({ fileName }) => fileName.startsWith("main/");

/**
 * Builds the ES modules. To keep the install under 15 MB, a file's code is shipped readable at most once: the main entry
 * point's in its source maps, the rest of the library's in the file itself, and the command's not at all.
 */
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
  const isLibrary = ({ moduleIds }) => moduleIds.some((id) => library.has(id) && !embeddedChunk(id));
  const { output } = await (await load(names, findLibrary)).generate({
    ...OUTPUT,
    dir: dist,
    sourcemap: "hidden",
    chunkFileNames: chunkFileNames("js"),
    onlyExplicitManualChunks: true,
    manualChunks: layerChunks(),
    plugins: [minifying((chunk) => isMain(chunk) || !isLibrary(chunk))],
  });
  for (const chunk of output.filter(({ type }) => type === "chunk")) {
    const { fileName, code, map } = chunk;
    const path = join(dist, fileName);
    const isMapped = isLibrary(chunk) && map.sources.length > 0;
    write(path, isMapped ? `${code}\n//# sourceMappingURL=${basename(path)}.map\n` : code);
    if (isMapped) write(`${path}.map`, byLine(isMain(chunk) ? map : { ...map, sourcesContent: undefined }));
    if (fileName === "main/node.js") write(join(dist, "main/browser.js"), withoutNode(chunk));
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
    plugins: [minifying(() => true)],
  });
  for (const { fileName, code } of output) write(join(dist, fileName), code);
}
