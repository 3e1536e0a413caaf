// Runs a user's modules in this process. Node 20 cannot run TypeScript or decorators, and a module must declare its
// classes to this copy of the library and not to one that is installed beside it, so the modules are bundled first.
import { existsSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { BuildFailure, Message, Plugin } from "esbuild";
import { KryoError } from "../errors.js";
import type { Registrar } from "../kryo.js";
import { ENTRY_POINTS } from "../mirror/entry-points.js";
import { HEADER } from "../mirror/header.js";

const SHARED: Record<string, () => Promise<object>> = {
  ...ENTRY_POINTS,
  // It changes no byte, and its peer may not be installed beside the command.
  "kryo-ts/class-transformer": async () => ({ enableClassTransformer() {} }),
};

const LIBRARY = "kryo-ts.entry-points";

const sharedLibrary: Plugin = {
  name: "kryo-ts",
  setup(bundler) {
    const loaded: Record<string, object> = {};
    Reflect.set(globalThis, Symbol.for(LIBRARY), loaded);
    bundler.onResolve({ filter: /^kryo-ts(\/|$)/ }, ({ path }) =>
      Object.hasOwn(SHARED, path) ? { path, namespace: LIBRARY } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: LIBRARY }, async ({ path }) => {
      loaded[path] = (await SHARED[path]?.()) as object;
      const names = Object.keys(loaded[path]).join(", ");
      return { contents: `export const { ${names} } = globalThis[Symbol.for("${LIBRARY}")]["${path}"];` };
    });
  },
};

/** Leaves installed packages to Node, which can load native ones too, unless they may declare classes. */
const installedPackages: Plugin = {
  name: "installed packages",
  setup(bundler) {
    bundler.onResolve({ filter: /^[@\w]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData) return undefined;
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
      const [folder] = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(found.path) ?? [];
      if (folder === undefined || usesLibrary(folder)) return undefined;
      return { external: true, path: kind === "require-call" ? found.path : pathToFileURL(found.path).href };
    });
  },
};

function usesLibrary(folder: string): boolean {
  const manifest = resolve(folder, "package.json");
  return existsSync(manifest) && readFileSync(manifest, "utf8").includes('"kryo-ts"');
}

/** The exports of JavaScript or TypeScript modules, which are named as an import in the folder `base` would. */
export async function importModules(specifiers: readonly string[], base: string): Promise<Record<string, unknown>[]> {
  const code = await bundle(specifiers, resolve(base));
  try {
    return (await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`)).modules;
  } catch (cause) {
    throw failed(`Loading ${specifiers.join(" and ")}`, cause);
  }
}

/** Imports a schema's modules, and gives the `register` functions that they export. */
export async function importSchema(paths: readonly string[]): Promise<Registrar[]> {
  const modules = await importModules(
    paths.map((path) => resolve(path)),
    ".",
  );
  return modules.flatMap(({ register }, index) =>
    typeof register === "function" ? guarded(register as Registrar, paths[index] as string) : [],
  );
}

function guarded(register: Registrar, path: string): Registrar {
  return (kryo) => {
    try {
      register(kryo);
    } catch (cause) {
      throw failed(`The register function of ${path}`, cause);
    }
  };
}

async function bundle(files: readonly string[], base: string): Promise<string> {
  const url = JSON.stringify(pathToFileURL(resolve(base, files[0] as string)).href);
  const imports = files.map((file, index) => `import * as module${index} from ${JSON.stringify(file)};`);
  const contents = `${imports.join("")} export const modules = [${files.map((_, index) => `module${index}`)}];`;
  const { build } = await import("esbuild").catch((cause) => {
    const reason =
      "Loading a module needs esbuild, an optional dependency that is not installed. Run: npm install esbuild";
    throw new KryoError("unsupported", reason, { cause });
  });
  try {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: base },
      bundle: true,
      write: false,
      format: "esm",
      platform: "node",
      target: "es2022",
      conditions: [],
      // Legacy decorators take half the code and time, and generated modules work with both kinds.
      ...(files.every(isSelfContainedMirror) && { tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } }),
      // A class without a Java name goes by its own, and importing it is what declares it.
      keepNames: true,
      ignoreAnnotations: true,
      define: { "import.meta.url": url },
      banner: { js: `const require = (await import("node:module")).createRequire(${url});` },
      plugins: [sharedLibrary, installedPackages],
      logLevel: "silent",
    });
    return outputFiles[0]?.text ?? "";
  } catch (cause) {
    const problems = (cause as BuildFailure).errors?.map(located) ?? [`${cause}`];
    throw new KryoError("schema", `The schema does not compile.\n${problems.join("\n")}`, { cause });
  }
}

/** Whether `mirror` generated a module, and it imports none that a user wrote. */
function isSelfContainedMirror(file: string): boolean {
  const text =
    isAbsolute(file) && statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, "utf8") : "";
  return text.includes(HEADER) && !/ from "(?!kryo-ts["/]|long")/.test(text);
}

const located = ({ location, text }: Message): string =>
  location ? `${location.file}:${location.line}: ${text}` : text;

function failed(subject: string, cause: unknown): KryoError {
  const message = (cause instanceof Error ? cause.message : `${cause}`).replace(
    /data:text\/javascript\S*/g,
    "the schema",
  );
  return new KryoError("schema", `${subject} failed: ${message}`, { cause });
}
