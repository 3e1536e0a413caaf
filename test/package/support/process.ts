import { execFile } from "node:child_process";

/** Runs a program in a folder and gives what it printed. A failure's message has all its output. */
export function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  // What `npm run` and vitest put into the environment would lead back to the checkout.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_(PATH|ENV))/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env, timeout: 380_000, maxBuffer: 2 ** 26 }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    });
  });
}

export const node = (cwd: string, ...args: string[]) => run(cwd, process.execPath, ...args);

export const npmInstall = (cwd: string, ...packages: string[]) =>
  run(cwd, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
