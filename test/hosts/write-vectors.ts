// Rewrites test/vectors/hosts from the real hosts: npx tsx test/hosts/write-vectors.ts [target…]
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { exchange } from "./support/jvm.js";
import { TARGETS, target } from "./support/targets.js";
import { vectorFile } from "./support/vectors.js";

const names = process.argv.slice(2);
for (const host of names.length > 0 ? names.map(target) : TARGETS) {
  const { vectors } = await exchange(host, []);
  mkdirSync(dirname(vectorFile(host.name)), { recursive: true });
  writeFileSync(vectorFile(host.name), vectors);
  console.log(`Wrote ${host.name}`);
}
