import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "./support/chromium.js";
import { EXPECTED, kryoTs, workspace } from "./support/consumer.js";

let browser: Awaited<ReturnType<typeof launchChromium>>;
let script: string;

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
  const allowed = searchParams.getAll("allow").map((source) => ` '${source}'`);
  const isScript = pathname === "/page.js";
  response.setHeader("Content-Security-Policy", `script-src 'self'${allowed.join("")}; connect-src 'none'`);
  response.setHeader("Content-Type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
  response.end(isScript ? script : '<!doctype html><script type="module" src="/page.js"></script>');
});

beforeAll(async () => {
  const folder = workspace("browser");
  await kryoTs(folder, "compile", "--schema", "model.ts", "--references", "--out", "kryo-code.js");
  const { outputFiles } = await build({
    entryPoints: [join(folder, "page.ts")],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  script = outputFiles[0].text;
  await once(server.listen(0, "127.0.0.1"), "listening");
  browser = await launchChromium();
  console.log(`Chromium ${browser.version()}`);
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

describe.for(["page", "worker"])("Chromium, in a %s,", (place) => {
  test.for([
    ["generates code where that is allowed", "allow=unsafe-eval", []],
    ["falls back without unsafe-eval, which is reported", "", ["eval"]],
    ["causes no report with jit: false", "jit=false", []],
    ["runs compiled code without a report", "compiled", [], { tagged: EXPECTED.tagged, isUsed: true }],
  ])("%s", { timeout: 60_000 }, async ([, query, reported, result = EXPECTED]) => {
    const page = await browser.newPage();
    const warnings = [];
    page.on("console", (message) => message.text().startsWith("kryo-ts") && warnings.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/?${place}&${query}`);
    expect(await page.evaluate(() => globalThis.outcome)).toEqual({ result, reported, wasm: "object" });
    expect(warnings).toEqual([]);
    await page.close();
  });
});
