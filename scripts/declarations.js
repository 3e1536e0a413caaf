// The declarations are CommonJS, which every module setting can import. Those for ES modules pass them on, so that a
// class has one type by `import` and by `require`.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { entries, failOnWarning, isExternal, root } from "./manifest.js";

const emitted = join(root, ".cache/declarations");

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
    plugins: [dts(), longAsModule],
    // Helper types such as Constructor stay unexported on purpose.
    onwarn: (warning) => /no public re-export/.test(warning.message) || failOnWarning(warning),
  });
  await joined.write({
    dir: dist,
    entryFileNames: "[name].d.cts",
    chunkFileNames: ({ name }) => `chunks/${name.replace(/\.d$/, "")}.d.cts`,
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  });
  for (const name of entries) writeFileSync(join(dist, `${name}.d.ts`), `export * from "./${basename(name)}.cjs";\n`);
}
