// Packs a copy of the checkout, and installs it in a project outside, as a user would.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installChromium } from "./chromium.js";
import { npmInstall, run } from "./process.js";
import { installTools, ROOT } from "./tools.js";
import { TOOLS } from "./versions.js";

/** What the docs' samples import. */
const BESIDE = ["@types/node", "class-transformer", "redis", "reflect-metadata"];

async function copyCheckout(repository: string): Promise<void> {
  const files = await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  const git = (...args) => run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", ...args);
  await git("init", "--quiet");
  await git("add", "--all");
  await git("commit", "--quiet", "--no-gpg-sign", "--message", "The working tree");
  symlinkSync(join(ROOT, "node_modules"), join(repository, "node_modules"));
}

export default async function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "kryo-ts-package-"));
  const [repository, consumer] = [join(folder, "repository"), join(folder, "consumer")];
  const { name, version, devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const tarball = join(folder, `${name}-${version}.tgz`);
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    await copyCheckout(repository);
    const packing = run(repository, "npm", "pack", "--pack-destination", folder);
    for (const [group, tools] of Object.entries(TOOLS)) installTools(group, tools);
    installChromium();
    await packing;
    mkdirSync(consumer);
    writeFileSync(join(consumer, "package.json"), '{ "private": true, "type": "module" }');
    await npmInstall(consumer, tarball, ...BESIDE.map((other) => `${other}@${devDependencies[other]}`));
  } catch (error) {
    remove();
    throw error;
  }
  provide("places", { folder, repository, consumer, tarball });
  return remove;
}
