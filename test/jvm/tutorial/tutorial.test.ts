import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith, mirrored } from "../../mirror/support.js";
import { compileWithKryo, runJava } from "../support/index.js";

const page = readFileSync(new URL("../../../docs/tutorial-java.md", import.meta.url), "utf8");
const fileOf = (name) => page.match(new RegExp(`^// ${name}\\n.*?(?=^\`\`\`)`, "ms"))[0];

test("Java wrote the tutorial's bytes, and reads what its program writes", async () => {
  const sources = { "Order.java": fileOf("Order.java") };
  const classPath = await compileWithKryo("4.0.2", [folderWith(sources), fileURLToPath(new URL(".", import.meta.url))]);
  const order = await runJava(classPath, "com.acme.Shop");
  expect(page).toContain(` ${order}\n`);

  const data = folderWith({ "order.bin": Buffer.from(order, "base64") });
  const program = fileOf("pay.ts").replace(/"(\w+\.bin)"/g, (_, name) => JSON.stringify(join(data, name)));
  await import(join(folderWith({ "dto.ts": await mirrored(sources), "pay.ts": program }), "pay.ts"));

  const paid = readFileSync(join(data, "paid.bin"), "base64");
  expect(await runJava(classPath, "com.acme.Shop", { args: [paid] })).toBe("42 PAID, 2 TEA, 1 MUG");
});
