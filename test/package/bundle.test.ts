import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { workspace } from "./support/consumer.js";
import { node } from "./support/process.js";

/** Keeps the bundle from growing unnoticed. */
const MOST_GZIPPED_BYTES = 68_000;

const MINIMAL = `
  import { Kryo, Serializable, Tag, t } from "kryo-ts";
  @Serializable({ name: "com.acme.Point" })
  class Point {
    @Tag(1, t.int) x = 7;
  }
  const kryo = new Kryo();
  console.log(String(kryo.read(kryo.write(new Point()), Point).x));`;

test("a minimal browser bundle works, is small, and has no hosts, command or compression", async () => {
  const folder = workspace("bundle", { "minimal.ts": MINIMAL });
  const entryPoints = [join(folder, "minimal.ts")];
  const { outputFiles, metafile } = await build({
    entryPoints,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
    metafile: true,
  });
  const [{ text, contents }] = outputFiles;
  const gzipped = gzipSync(contents, { level: 9 }).length;
  console.log(`A minimal bundle takes ${contents.length} bytes, and ${gzipped} gzipped`);

  expect(await node(workspace("bundle", { "minimal.js": text }), "minimal.js")).toBe("7\n");
  expect(text.match(/scala\.|org\.apache|redisson|kryonet|CAFEBABE|--schema|node:/gi)).toBeNull();
  const bundled = Object.keys(Object.values(metafile.outputs)[0].inputs);
  expect(bundled.filter((path) => /node_modules\/(pako|fflate|commander|java-parser)\//.test(path))).toEqual([]);
  expect(gzipped).toBeLessThan(MOST_GZIPPED_BYTES);
});
