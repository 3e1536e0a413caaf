#!/usr/bin/env node
import { createRequire } from "node:module";
import { run } from "./program.js";

// A reader such as `head` may go before the output ends, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(`kryo-ts: Standard output cannot be written (${error.code}).\n`);
  process.exit(1);
});
process.stderr.on("error", () => {});

const { version } = createRequire(import.meta.url)("kryo-ts/package.json");
process.exitCode = await run(process.argv.slice(2), version);
