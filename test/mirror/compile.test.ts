import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import * as library from "kryo-ts";
import ts from "typescript";
import { expect, test } from "vitest";
import { mirror } from "../../src/mirror/index.js";
import { folderWith, JAR, mirrored } from "./support.js";
import { typeErrors } from "./type-errors.js";

const byHand = `import { type Serializer, Serializable, t } from "kryo-ts";
@Serializable({ name: "lib.Base" }) export class Base {}
export const Unit = t.enum("lib.Unit", ["KG"]);
export const port: Serializer = { write() {}, read: () => null };`;

const user = `import { Kryo } from "kryo-ts";
import { Card, Dog, Free, Kennel, Order_Line, shop_Order } from "./bigint.js";
const order = new Kryo().read(new Uint8Array(), shop_Order) as shop_Order;
export const id: bigint | null = order.id;
export const dog: Dog | null = new Kennel().resident;
order.lines?.push(new Order_Line());
order.payment = new Card();
order.payment = Free.box("GIFT");
// @ts-expect-error
order.status = "LOST";
// @ts-expect-error
order.cents = null;`;

const folder = folderWith({
  "bigint.ts": (await mirror([JAR])).text,
  "number.ts": (await mirror([JAR], { long: "number", construct: true })).text,
  "long.ts": (await mirror([JAR], { long: "Long" })).text,
  "by-hand.ts": byHand,
  "user.ts": user,
  "mixed.ts": await mirrored(
    {
      "A.java": `import java.util.*;
        class A<T extends A<T>, U extends T> extends lib.Base { lib.Unit unit; U self; List<? extends U>[] lists; Ring ring; }
        interface Ring extends Set<Ring> {}
        class Rings extends HashSet<Ring> implements Ring {}
        class Bag<E> extends AbstractCollection<E> { }
        class Jdk { java.time.DayOfWeek day; java.math.BigInteger big; Optional<List<Date>> dates; EnumMap<Kind, Kind> kinds;
          java.util.concurrent.atomic.AtomicReference<Jdk> self; java.sql.Timestamp at; Calendar calendar; Bag<Long> bag; }
        class Heir extends Jdk { int constructor, toString; String valueOf; }
        enum Kind { A }`,
    },
    {
      type: { "lib.Base": "./by-hand.js#Base", "lib.Unit": "./by-hand.js#Unit" },
      serializer: { Kind: "./by-hand.js#port", Jdk: { kind: "compatible", chunked: true } },
    },
  ),
});

test.each([false, true])("the output passes tsc --strict (experimentalDecorators: %s)", (legacy) => {
  const files = ["bigint", "number", "long", "mixed", "user"].map((name) => join(folder, `${name}.ts`));
  expect(typeErrors(files, legacy)).toEqual([]);
});

const compilers = {
  tsc: (text, options) =>
    ts.transpileModule(text, { compilerOptions: { target: "es2022", module: "commonjs", ...options } }).outputText,
  esbuild: (text, compilerOptions) =>
    transformSync(text, {
      loader: "ts",
      target: "es2022",
      format: "cjs",
      minify: true,
      tsconfigRaw: { compilerOptions },
    }).code,
};

const builds = Object.keys(compilers).flatMap((compiler) =>
  [false, true].flatMap((legacy) => [false, true].map((define) => [compiler, legacy, define])),
);

test.each(builds)("special names stay plain fields (%s, legacy: %s, define: %s)", (compiler, legacy, define) => {
  // Each build declares the classes again, so each takes Java names of its own.
  const text = readFileSync(join(folder, "bigint.ts"), "utf8").replace(
    /"(odd|shop|other)\./g,
    `"${compiler}${legacy}${define}.$1.`,
  );
  const code = compilers[compiler](text, { experimentalDecorators: legacy, useDefineForClassFields: define });
  const module = { exports: {} };
  new Function("require", "module", "exports", code)(() => library, module, module.exports);
  const dto = module.exports;

  const names = new dto.Names();
  Reflect.set(names, "__proto__", "a");
  names.constructor = "b";
  const kryo = new library.Kryo();
  const copy = kryo.read(kryo.write(names));
  expect(Object.getPrototypeOf(copy)).toBe(dto.Names.prototype);
  expect(Object.entries(copy)).toEqual(
    expect.arrayContaining([
      ["__proto__", "a"],
      ["constructor", "b"],
    ]),
  );
});
