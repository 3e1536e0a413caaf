import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "./support/chromium.js";
import { workspace } from "./support/consumer.js";
import { requireTool } from "./support/versions.js";
import { lowerDecorators } from "./support/vite.js";

/** The nth edition of a module. Each has one more field and one more constant. */
const model = (edition, id) => `
  import { Serializable, Tag, t } from "kryo-ts";
  ${"\n".repeat(edition)}
  const Unit = t.enum("Unit${id}", ${JSON.stringify(["mm", "cm", "m"].slice(0, edition))}, { id: ${id + 1} });
  @Serializable({ name: "Point${id}", id: ${id} })
  export class Point {
    @Tag(1, Unit) unit = "mm";
    ${["x", "y", "z"]
      .slice(0, edition)
      .map((name, index) => `@Tag(${index + 2}, t.int) ${name} = ${edition};`)
      .join("")}
  }`;

/** Outlives every edit, as do the bytes of the first edition. */
const STORE = `
  import { Kryo } from "kryo-ts";
  import { stringify } from "kryo-ts/json";
  const kryo = new Kryo();
  let first;
  export function report(Point) {
    first ??= kryo.write(new Point());
    const points = [kryo, new Kryo()].flatMap((each) => [each.read(first), each.read(each.write(new Point()))]);
    return points.map((point) => point instanceof Point && stringify(point, Point));
  }`;

const PAGE = `
  import { Point } from "./point.ts";
  import { report } from "./store.ts";
  globalThis.reports = [report(Point)];
  import.meta.hot.accept("./point.ts", ({ Point }) => {
    try { reports.push(report(Point)); } catch (error) { reports.push(String(error)); }
  });`;

const EXPECTED = [
  ['{"unit":"mm","x":1}', '{"unit":"mm","x":1}'],
  ['{"unit":"mm","x":1,"y":2}', '{"unit":"mm","x":2,"y":2}'],
  ['{"unit":"mm","x":1,"y":3,"z":3}', '{"unit":"mm","x":3,"y":3,"z":3}'],
].map((pair) => [...pair, ...pair]);

describe.for([false, true])("Vite's dev server, with experimentalDecorators %s,", (experimentalDecorators) => {
  // Both servers run their modules in this process, where equal ids in two files would clash.
  const id = experimentalDecorators ? 20 : 30;

  async function serve(name) {
    const root = workspace(`hot ${name} ${experimentalDecorators}`, {
      "tsconfig.json": { compilerOptions: { experimentalDecorators } },
      "index.html": '<!doctype html><script type="module" src="/app.ts"></script>',
      "app.ts": PAGE,
      "store.ts": STORE,
      "point.ts": model(1, id),
    });
    const server = await requireTool("vite").createServer({
      root,
      configFile: false,
      cacheDir: join(root, ".vite"),
      logLevel: "error",
      plugins: experimentalDecorators ? [] : [lowerDecorators(true)],
      // The test tells of each edit itself, so that it waits for no file watcher.
      server: { host: "127.0.0.1", port: 0, watch: null },
    });
    onTestFinished(() => server.close());
    function edit(edition) {
      writeFileSync(join(root, "point.ts"), model(edition, id));
      server.watcher.emit("change", join(root, "point.ts"));
    }
    return { server, edit };
  }

  test("serves a page each new edition of a class, without a reload", { timeout: 120_000 }, async () => {
    const { server, edit } = await serve("page");
    await server.listen();
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const connected = page.waitForEvent("console", (message) => message.text().includes("[vite] connected"));
    await page.goto(server.resolvedUrls.local[0]);
    await connected;
    for (const edition of [2, 3]) {
      edit(edition);
      await page.waitForFunction((count) => globalThis.reports?.length === count, edition);
    }
    expect(await page.evaluate(() => globalThis.reports)).toEqual(EXPECTED);
  });

  test("runs each new edition on the server", async () => {
    const { server, edit } = await serve("server");
    const { report } = await server.ssrLoadModule("/store.ts");
    const load = async () => (await server.ssrLoadModule("/point.ts")).Point;
    const reports = [report(await load())];
    for (const edition of [2, 3]) {
      const stale = await load();
      edit(edition);
      await expect.poll(load, { timeout: 60_000 }).not.toBe(stale);
      reports.push(report(await load()));
    }
    expect(reports).toEqual(EXPECTED);
  });
});
