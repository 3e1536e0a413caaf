// Joins tsc's modules into a few files, because Node takes about a millisecond to load each one.
import { isAbsolute, resolve } from "node:path";

const modules = resolve(process.env.KRYO_MODULES ?? ".cache/modules");
const entries = [
  "index",
  "src/node/index",
  "src/json/index",
  "src/class-transformer/index",
  "src/hosts/index",
  "src/cli/main",
];
const file = (name) => resolve(modules, `${name}.js`);

/** The modules that the main entry point needs. */
function mainModules(getModuleInfo) {
  const found = new Set([file("index")]);
  for (const id of found) for (const imported of getModuleInfo(id).importedIds) found.add(imported);
  return found;
}

let main;

export default {
  input: Object.fromEntries(entries.map((name) => [name, file(name)])),
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  onwarn(warning) {
    throw new Error(warning.message);
  },
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name].js",
    generatedCode: "es2015",
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    onlyExplicitManualChunks: true,
    manualChunks(id, { getModuleInfo }) {
      // Apart and free of side effects, so that a user's bundler can drop it with its compression library.
      if (id === file("src/serializers/deflate")) return "deflate";
      // Apart, because it has to run before an import of the core.
      if (id === file("src/schema/hide-wasm")) return "hide-wasm";
      main ??= mainModules(getModuleInfo);
      return id !== file("index") && main.has(id) ? "core" : undefined;
    },
  },
};
