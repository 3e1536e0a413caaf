import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";
import { vectorsByName } from "../../jvm/support/vectors.js";
import { node } from "./process.js";
import { ROOT } from "./tools.js";

export const places: Record<"folder" | "repository" | "consumer" | "tarball", string> = inject("places");

export const installed = join(places.consumer, "node_modules/kryo-ts");
export const manifest = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));

/** Runs the installed command in a folder. */
export const kryoTs = (folder: string, ...args: string[]) =>
  node(folder, join(installed, manifest.bin["kryo-ts"]), ...args);

/** Such as `kryo-ts/json`. */
export const ENTRY_POINTS = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => `kryo-ts${path.slice(1)}`);

/** A user's strictest settings. */
export const STRICT = { strict: true, target: "ES2022", module: "NodeNext", types: ["node"], skipLibCheck: true };

/** A new folder in the project that has the package. It gets the fixtures, and `files` as text or JSON. */
export function workspace(name: string, files = {}): string {
  const folder = join(places.consumer, name.replace(/\W+/g, "-"));
  cpSync(join(ROOT, "test/package/fixtures"), folder, { recursive: true });
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

const vector = vectorsByName("core");

/** What fixtures/scenario.ts must give everywhere. The hex is what Java wrote. */
export const EXPECTED = {
  tagged: vector("order: tagged references").hex,
  field: vector("order: field references").hex,
  deflated: vector("deflated object: field references").hex,
  customer: "Zoë",
  shared: true,
  account: "Savings 42 é€😀 2.5, owned by itself",
  streamed: 3,
  json: true,
  host: "text",
  error: "KryoError out-of-range Order.lines[0].quantity",
};
