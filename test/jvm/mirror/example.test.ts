import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "../../mirror/support.js";
import { compileWithKryo, runJava } from "../support/index.js";
import { execute } from "../support/process.js";

const example = (name) => fileURLToPath(new URL(`../../../examples/migration/${name}`, import.meta.url));

test("the migration example: Java writes, TypeScript changes, Java reads", async () => {
  const classPath = await compileWithKryo("5.6.2", [example("java")]);
  const folder = folderWith();
  const [order, paid] = [join(folder, "order.kryo"), join(folder, "paid.kryo")];
  await runJava(classPath, "com.acme.Shop", { args: ["write", order] });
  expect(readFileSync(order)).toEqual(readFileSync(example("order.kryo")));
  await execute(process.execPath, ["--import", "tsx", example("pay.ts"), order, paid]);
  const printed = (await runJava(classPath, "com.acme.Shop", { args: ["read", paid] })).trim();
  expect(printed).toBe("Order 9007199254740993 is PAID, due 2030-01-31: [2 x TEA at 450, 1 x MUG at 1200]");
  expect(readFileSync(example("README.md"), "utf8")).toContain(printed);
});
