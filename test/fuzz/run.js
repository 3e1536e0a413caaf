// Usage: npm run fuzz [-- seconds [target…]]. The default is 20 minutes, shared among all targets.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { ROOT } from "../package/support/tools.js";
import { installJazzer } from "./install.js";

const SHARES = { values: 15, streams: 3, classes: 2 };
const HEAP = "--max-old-space-size=256";
const SECONDS_FOR_A_HANG = 25;

const [seconds = "1200", ...chosen] = process.argv.slice(2);
const names = chosen.length > 0 ? chosen : Object.keys(SHARES);
if (!(Number(seconds) > 0) || !names.every((name) => Object.hasOwn(SHARES, name))) {
  console.error(`Usage: npm run fuzz -- [seconds] [${Object.keys(SHARES).join("] [")}]`);
  process.exit(2);
}

const folder = join(ROOT, ".cache/fuzz");
const bundle = join(folder, "bundle.js");
const faults = join(folder, "faults");
const env = { ...process.env, KRYO_FUZZ_FAULTS: faults };

/** The tests' helpers find their data beside their own sources. */
const keepLocations = {
  name: "keep-locations",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\/test\/.*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path))),
      loader: "ts",
    })),
};

const node = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, env, stdio: "inherit" }).status === 0;
const call = (name, ...args) => ["-e", `require(${JSON.stringify(bundle)}).${name}(...${JSON.stringify(args)})`];

function fuzz(name, jazzer) {
  const [seeds, corpus] = ["seeds", "corpus"].map((kind) => join(folder, kind, name));
  mkdirSync(corpus, { recursive: true });
  const share = SHARES[name] / names.reduce((sum, other) => sum + SHARES[other], 0);
  const settings = {
    max_total_time: Math.ceil(Number(seconds) * share),
    max_len: 4096,
    // Long series of mutations stay with one setup, whose Kryo is then at hand.
    mutate_depth: 40,
    print_final_stats: 1,
    artifact_prefix: `${faults}/`,
  };
  return (
    node(...call("writeSeeds", name, seeds)) &&
    node(
      ...[HEAP, jazzer, bundle, corpus, seeds, "--fuzz_function", name, ...(name === "streams" ? [] : ["--sync"])],
      ...["--timeout", String(SECONDS_FOR_A_HANG * 1000), "--disable_bug_detectors", ".*", "--"],
      ...Object.entries(settings).map(([key, value]) => `-${key}=${value}`),
    )
  );
}

const jazzer = installJazzer();
rmSync(folder, { recursive: true, force: true });
mkdirSync(faults, { recursive: true });
writeFileSync(join(folder, "package.json"), '{ "type": "commonjs" }');
await build({
  entryPoints: [join(ROOT, "test/fuzz/entry.ts")],
  outfile: bundle,
  bundle: true,
  packages: "external",
  platform: "node",
  target: "es2022",
  plugins: [keepLocations],
});
const finished = names.map((name) => fuzz(name, jazzer));
node("test/fuzz/coverage.js", folder);
const found = readdirSync(faults);
console.log(found.length > 0 ? `${found.length} kinds of fault are in ${faults}` : "No fault was found.");
process.exitCode = finished.every(Boolean) && found.length === 0 ? 0 : 1;
