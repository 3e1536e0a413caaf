import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import * as library from "kryo-ts";
import { expect, onTestFinished, test, vi } from "vitest";
import { compileWithKryo, runJava } from "../support/index.js";
import { jvmFolder, scratchFolder } from "../support/process.js";

const example = join(jvmFolder, "../../examples/cyclic-graph");

test("the example reads what Java writes, and Java reads its changes", async () => {
  const scratch = scratchFolder();
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const file = join(scratch, "team.kryo");
  const classPath = await compileWithKryo("5.6.2", [example]);
  const staff = (command) => runJava(classPath, "com.acme.Staff", { args: [command, file] });

  await staff("write");
  expect(readFileSync(join(example, "team.kryo"))).toEqual(readFileSync(file));

  vi.spyOn(console, "log").mockImplementation(() => {});
  createRequire(import.meta.url)(join(example, "example.cjs"))(library, file);
  expect((await staff("read")).trim().split(/\r?\n/)).toEqual([
    "9007199254740993 Ada, LEAD, mentored by Grace, points back to the team: true",
    "9007199254740994 Grace, LEAD, mentored by Ada, points back to the team: true",
    "9007199254740995 Edsger, ENGINEER, mentored by Ada, points back to the team: true",
  ]);
});
