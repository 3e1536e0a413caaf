import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import * as library from "kryo-ts";
import { describe, expect, test } from "vitest";
import { hex, newKryo } from "../support/kryo.js";

/** The exports of a module, bundled and minified. */
function minified(contents, compilerOptions = {}) {
  const { outputFiles } = buildSync({
    stdin: { contents, loader: "ts", resolveDir: fileURLToPath(new URL("../core/modules", import.meta.url)) },
    bundle: true,
    minify: true,
    write: false,
    format: "cjs",
    target: "es2022",
    external: ["kryo-ts"],
    tsconfigRaw: { compilerOptions },
  });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, () => library);
  return module.exports;
}

describe.for(["standard", "legacy"])("under %s decorators, minified modules that import each other", (decorators) => {
  test.for(["author book", "book author"])("work when loaded as: %s", (order) => {
    const source = order.replace(/\w+/g, 'export * from "./$&.ts";');
    const { Author, Book } = minified(source, { experimentalDecorators: decorators === "legacy" });
    const kryo = newKryo({ references: true });
    for (const type of [Author, Book, library.java.ArrayList]) kryo.register(type);
    const author = new Author();
    author.books.push(Object.assign(new Book(), { author }));
    expect(hex(kryo.write(author))).toBe("0b0102010d01820c000102010b02");
    const read = kryo.read(kryo.write(author), Author);
    expect(read.books[0].author).toBe(read);
  });
});

test.for([true, false])("standard decorators reach private fields and accessors (jit: %s)", (jit) => {
  const { Vault } = minified(`
    import { Serializable, Tag, t } from "kryo-ts";
    @Serializable({ name: "Vault${jit}" })
    export class Vault {
      @Tag(1, t.int) #pin = 0;
      @Tag(2, t.string) accessor owner = "";
      lock(pin) { this.#pin = pin; return this; }
      opens(pin) { return this.#pin === pin; }
    }`);
  const kryo = newKryo({ jit });
  const vault = Object.assign(new Vault().lock(1234), { owner: "Ann" });
  for (const twin of [kryo.read(kryo.write(vault)), kryo.copy(vault)]) {
    expect([twin.opens(1234), twin.owner]).toEqual([true, "Ann"]);
  }
});
