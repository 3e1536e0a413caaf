// Jazzer.js 4 comes prebuilt for glibc 2.38, which Debian 12 lacks, and version 2 fetches LLVM to build itself.
// So on Debian the add-on of version 2 is compiled against the system's libFuzzer.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { installDebianPackages, installTools, ROOT } from "../package/support/tools.js";

const TOOLS = { "@jazzer.js/core": "2.1.0" };

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

function findLibFuzzer() {
  const name = new RegExp(`libclang_rt\\.fuzzer_no_main-${process.arch === "x64" ? "x86_64" : "aarch64"}\\.a$`);
  const installed = readdirSync("/usr/lib").filter((folder) => folder.startsWith("llvm-"));
  return installed
    .map((folder) => `/usr/lib/${folder}/lib/clang`)
    .filter(existsSync)
    .flatMap((folder) => filesIn(folder, name))[0];
}

function buildAddon(tools) {
  if (!findLibFuzzer() || !existsSync("/usr/bin/g++")) installDebianPackages("libclang-rt-dev", "g++");
  const addon = join(tools, "node_modules/@jazzer.js/fuzzer");
  const glue = join(ROOT, "test/fuzz/addon");
  const headers = [glue, join(tools, "node_modules/node-addon-api"), join(process.execPath, "../../include/node")];
  mkdirSync(join(addon, "build"), { recursive: true });
  const args = [
    ..."-std=c++17 -O1 -fPIC -shared -DNAPI_VERSION=4 -o build/jazzerjs.node".split(" "),
    ...headers.map((folder) => `-I${folder}`),
    ...filesIn(addon, /^(shared\/)?\w+\.cpp$/),
    ...[join(glue, "hooks.cpp"), "-Wl,-whole-archive", findLibFuzzer(), "-Wl,-no-whole-archive"],
  ];
  execFileSync("g++", args, { cwd: addon, stdio: "inherit" });
}

/** Installs Jazzer.js, and returns its command. */
export function installJazzer() {
  const options = existsSync("/etc/debian_version") ? { flags: ["--ignore-scripts"], finish: buildAddon } : {};
  return join(installTools("fuzz", TOOLS, options), "node_modules/.bin/jazzer");
}
