// The declarations are CommonJS, which every module setting can import. Those for ES modules pass them on, so that a
// class has one type by `import` and by `require`.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { entries, failOnWarning, isExternal, reachedFrom, root } from "./inputs.js";

const emitted = join(root, ".cache/declarations");

/** What one source file adds to another's interface merges by itself, once both are in one file. */
const mergeAugmentations = {
  name: "merge augmentations",
  renderChunk: (code) => code.replace(/^declare module ['"]\..*?\{\n(.*?)^\}$/gms, "$1"),
};

/** Helper types such as Constructor stay unexported on purpose, and augmentations are merged above. */
const EXPECTED_WARNINGS = /no public re-export|augments names/;

/** The `long` package has two sets of declarations, and the class that is loaded is that of its ES module. */
const longAsModule = {
  name: "long as an ES module",
  renderChunk: (code) =>
    code.replace(
      /^import (\w+) from ['"]long['"];/m,
      'import type $1 from "long" with { "resolution-mode": "import" };',
    ),
};

export async function buildDeclarations(dist) {
  rmSync(emitted, { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json", "--noCheck"], { cwd: root, stdio: "inherit" });
  const joined = await rollup({
    input: Object.fromEntries(entries.map((name) => [name, join(emitted, `${name}.d.ts`)])),
    external: isExternal,
    plugins: [dts(), mergeAugmentations, longAsModule],
    onwarn: (warning) => EXPECTED_WARNINGS.test(warning.message) || failOnWarning(warning),
  });
  let main;
  await joined.write({
    dir: dist,
    entryFileNames: "[name].d.cts",
    chunkFileNames: ({ name }) => `chunks/${name.replace(/\.d$/, "")}.d.cts`,
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    manualChunks(id, { getModuleInfo }) {
      main ??= reachedFrom([join(emitted, "index.d.ts")], (module) => getModuleInfo(module).importedIds);
      return main.has(id) && !getModuleInfo(id).isEntry ? "main" : undefined;
    },
  });
  for (const name of entries) writeFileSync(join(dist, `${name}.d.ts`), `export * from "./${basename(name)}.cjs";\n`);
}
