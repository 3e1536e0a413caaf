// The page of `inspect --html`, as the packed command writes it, in a real browser.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium } from "./support/chromium.js";
import { installed, manifest, workspace } from "./support/consumer.js";
import { node } from "./support/process.js";

const HOSTILE = '</script><img src=x onerror="window.ran=1"><!--';
const FLAGS = ["--schema", "shop.mjs", "--references"];

const folder = workspace("inspect page", {
  "shop.mjs": `import { defineClass, t } from "kryo-ts";
    const Person = defineClass(class Person {}, { name: "shop.Person", fields: { name: t.string } });
    defineClass(class Order {}, { name: "shop.Order", fields: { buyer: Person, note: t.string, payer: Person } });`,
  "order.json": { $class: "shop.Order", buyer: { $id: 1, name: "Åse" }, note: HOSTILE, payer: { $ref: 1 } },
  "many.json": Array.from({ length: 300_000 }, (_, index) => `value number ${index} of a list of ten megabytes`),
});
const command = (...args) => node(folder, join(installed, manifest.bin["kryo-ts"]), ...args);

let browser: Awaited<ReturnType<typeof launchChromium>>;
beforeAll(async () => {
  browser = await launchChromium();
  await command("encode", "order.json", ...FLAGS, "--envelope", "map-cache,zstd", "--out", "order.bin");
  await command("inspect", "order.bin", ...FLAGS, "--html", "order.html");
});
afterAll(() => browser.close());

/** Opens a page, and notes its errors and all that it asks the network for. */
async function open(name, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || problems.push(request.url()));
  await page.goto(pathToFileURL(join(folder, name)).href);
  expect(problems).toEqual([]);
  await page.waitForSelector('body[aria-busy="false"]');
  return {
    page,
    problems,
    row: (text) => page.getByRole("treeitem").filter({ hasText: text }),
    chosen: () => page.locator('[aria-selected="true"] .what').textContent(),
    marked: async () => (await page.locator(".digits .marked").allTextContents()).join(""),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
  };
}

test("a node marks its bytes, a byte finds its node, and text stays text", async () => {
  const { page, problems, row, chosen, marked } = await open("order.html");
  await row("Åse").click();
  expect(await marked()).toBe("0184c3857365");
  await page.locator(".letters span", { hasText: "!" }).click();
  expect(await chosen()).toBe(`note:#3${JSON.stringify(HOSTILE)}`);
  expect(await page.evaluate(() => [window.ran, document.images.length])).toEqual([undefined, 0]);
  await row("zstd (").click();
  expect(await marked()).toMatch(/^0000....28b52ffd/);
  expect(await page.locator("#fields td").first().textContent()).toBe("Order.note");
  expect(problems).toEqual([]);
});

test("the keyboard folds, follows references and searches", async () => {
  const { page, row, chosen, press } = await open("order.html");
  await press("End", "Enter");
  expect(await chosen()).toBe("buyer:shop.Person#1");
  await press("ArrowLeft");
  expect(await row("Åse").count()).toBe(0);
  await page.goBack();
  await expect.poll(chosen).toBe("payer:→ #1shop.Person");
  await press("/");
  await page.keyboard.type("åSE");
  expect([await chosen(), await page.locator("#hits").textContent()]).toEqual(['name:#2"Åse"', "1 of 1"]);
  await press("Escape", "Tab", "Tab", "Tab", "Tab", "Home");
  expect(await chosen()).toBe("shop.Order#0");
});

test("it follows the system's theme", async () => {
  const colours = [];
  for (const colorScheme of ["light", "dark"]) {
    const { page } = await open("order.html", { colorScheme });
    colours.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
  }
  expect(colours).toEqual(["rgb(255, 255, 255)", "rgb(18, 21, 26)"]);
});

test("a failure shows where the read stopped, and what to try", async () => {
  await expect(command("inspect", "order.bin", "--schema", "shop.mjs", "--html", "failed.html")).rejects.toThrow();
  const { page } = await open("failed.html");
  expect(await page.getByRole("alert").textContent()).toMatch(
    /Stopped at byte \d+ .*read cleanly with:\s+--references/s,
  );
  expect(await page.locator(".digits .stop").count()).toBe(1);

  writeFileSync(join(folder, "cut.gz"), Buffer.from("1f8b0800000000000003", "hex"));
  await expect(command("inspect", "cut.gz", "--html", "cut.html")).rejects.toThrow();
  const cut = await open("cut.html");
  expect(await cut.page.getByRole("alert").textContent()).toContain("The gzip envelope does not open");
  expect(cut.problems).toEqual([]);
});

test("of a value of 10 MB, only the rows in sight exist", async () => {
  await command("encode", "many.json", "--out", "many.bin");
  await command("inspect", "many.bin", "--html", "many.html");
  const { page, problems, row, chosen, press } = await open("many.html");
  await page.locator("#tree").evaluate((tree) => tree.scrollTo(0, tree.scrollHeight));
  await row("number 299999 ").waitFor();
  await page.getByRole("searchbox").fill("number 123456 ");
  await press("Escape", "ArrowDown");
  expect(await chosen()).toContain("[123457]:");
  expect(await page.locator("*").count()).toBeLessThan(1500);
  expect(problems).toEqual([]);
});
