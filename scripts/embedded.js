// Packages that the source imports and users do not install are built into the package, each as one minified module.
// Installed whole, they would take 13 MB.
import { readdirSync, readFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { build } from "esbuild";
import { root } from "./inputs.js";

const PREFIX = "\0embedded:";
const REQUIRE = 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);';

const bundles = new Map();
const folders = new Set();

/** The name of the chunk for an embedded package's module, or undefined for any other module. */
export const embeddedChunk = (id) =>
  id.startsWith(PREFIX) ? `embedded/${id.slice(PREFIX.length).replace(/\W+/g, "-")}` : undefined;

async function bundle(specifier) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [specifier],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    platform: "neutral",
    mainFields: ["module", "main"],
    external: ["node:*"],
    legalComments: "none",
    write: false,
    metafile: true,
  });
  for (const file of Object.keys(metafile.inputs)) folders.add(/.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)[0]);
  const [{ imports }] = Object.values(metafile.outputs);
  return (imports.some(({ kind }) => kind === "require-call") ? REQUIRE : "") + outputFiles[0].text;
}

/** A Rollup plugin. */
export const embedPackages = {
  name: "embed packages",
  resolveId: (specifier) => (specifier.startsWith(".") || isAbsolute(specifier) ? undefined : PREFIX + specifier),
  async load(id) {
    if (!id.startsWith(PREFIX)) return undefined;
    if (!bundles.has(id)) bundles.set(id, bundle(id.slice(PREFIX.length)));
    const code = await bundles.get(id);
    // A CommonJS package has only a default export, whose properties stand for the named ones.
    return { code, map: { mappings: "" }, syntheticNamedExports: /export default \w+\(\);\s*$/.test(code) };
  },
};

/** The licences of all that has been embedded. */
export function licences() {
  const users = new Map();
  for (const folder of [...folders].sort().map((path) => join(root, path))) {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const text = files.map((file) => readFileSync(join(folder, file), "utf8").trim()).join("\n\n");
    users.set(text, [...(users.get(text) ?? []), `${name} ${version} (${license})`]);
  }
  return [...users].map(([text, names]) => `=== ${names.join(", ")} ===\n\n${text}\n`).join("\n");
}
