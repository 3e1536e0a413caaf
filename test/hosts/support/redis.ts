import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, scratchFolder } from "../../jvm/support/process.js";
import { connectWhenReady, freePort, LOOPBACK } from "./loopback.js";

const PACKAGES = ["redis-server", "redis-tools", "libjemalloc2", "liblzf1", "libatomic1"];

/** Unpacks Debian's Redis into the cache. That needs no root, and leaves no service behind. */
function unpackRedis(): string {
  const folder = join(cacheFolder, "redis");
  if (existsSync(folder)) return folder;
  const scratch = scratchFolder();
  const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd: scratch, stdio: "pipe" });
  try {
    mkdirSync(join(scratch, "lists/partial"), { recursive: true });
    const state = ["-o", `Dir::State::Lists=${scratch}/lists`, "-o", `Dir::Cache=${scratch}`];
    run("apt-get", ...state, "update");
    run("apt-get", ...state, "download", ...PACKAGES);
    for (const file of readdirSync(scratch)) if (file.endsWith(".deb")) run("dpkg", "--extract", file, "root");
    renameSync(join(scratch, "root"), folder);
  } catch (cause) {
    throw new Error("Cannot fetch Redis with apt-get. Install it, so that redis-server is on the PATH.", { cause });
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return folder;
}

function findRedis(): { program: string; env: NodeJS.ProcessEnv } {
  if (spawnSync("redis-server", ["--version"]).status === 0) return { program: "redis-server", env: process.env };
  const folder = unpackRedis();
  const libraries = readdirSync(join(folder, "usr/lib")).map((name) => join(folder, "usr/lib", name));
  const env = { ...process.env, LD_LIBRARY_PATH: libraries.join(":") };
  return { program: join(folder, "usr/bin/redis-server"), env };
}

/** Starts an empty Redis on loopback that keeps nothing on disk. */
export async function startRedis() {
  const { program, env } = findRedis();
  const port = await freePort();
  const server = spawn(program, ["--bind", LOOPBACK, "--port", `${port}`, "--save", ""], { env, stdio: "ignore" });
  const ended = once(server, "exit");
  process.once("exit", () => server.kill());
  (await connectWhenReady(port, ended)).destroy();
  return {
    port,
    url: `redis://${LOOPBACK}:${port}`,
    async stop() {
      server.kill();
      await ended;
    },
  };
}
