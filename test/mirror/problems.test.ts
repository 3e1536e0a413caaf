import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { KryoError } from "kryo-ts";
import { expect, test } from "vitest";
import { mirror } from "../../src/mirror/index.js";
import { hex, newKryo } from "../support/kryo.js";
import { folderWith, importModule, mirrored, problemsOf } from "./support.js";

const KRYO = "import com.esotericsoftware.kryo.*; import com.esotericsoftware.kryo.serializers.*;";

const needy = {
  "p/Order.java": `package p; ${KRYO} import lib.Money;
    class Order extends lib.Base implements lib.Marker {
      Money total;
      java.util.List<Unknown> unknown;
      java.io.Reader file;
      @FieldSerializer.Bind(serializer = LinkSerializer.class) Link link;
    }`,
  "p/Link.java": `package p; ${KRYO}
    @DefaultSerializer(LinkSerializer.class)
    final class Link { byte length; }
    class LinkSerializer extends Serializer<Link> { java.io.Reader scratch; }
    final class Blob implements KryoSerializable {}`,
};

test("all problems come in one run, each with its file, line and cure", async () => {
  expect(await problemsOf(needy)).toEqual(
    [
      /^p\/Link.java:3: The serializer p.LinkSerializer needs porting.* --serializer 'p.LinkSerializer=/,
      /^p\/Link.java:5: p.Blob writes itself.* --serializer 'p.Blob=/,
      /^p\/Order.java:2: Cannot find lib.Base, the superclass of p.Order.* --classpath/,
      /^p\/Order.java:2: warning: Cannot find the interface lib.Marker/,
      /^p\/Order.java:3: Cannot find lib.Money.* --type 'lib.Money=/,
      /^p\/Order.java:4: Cannot find Unknown/,
      /^p\/Order.java:5: java.io.Reader is not built in/,
      /^p\/Order.java:6: The serializer p.LinkSerializer needs porting/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("the cures work", async () => {
  const options = {
    exclude: ["Blob"],
    classpath: [
      folderWith({ "Base.java": "package lib; public class Base { byte base; } class Unused { Gone gone; }" }),
    ],
    id: { "p.Order": 20 },
    type: { "lib.Money": "./by-hand.js#Money", "lib.Marker": "any", Unknown: "any", "java.io.Reader": "any" },
    serializer: { "p.LinkSerializer": "./by-hand.js#LinkSerializer" },
  };
  expect(await problemsOf(needy, options)).toEqual([]);
  const dto = await importModule(await mirrored(needy, options), {
    "by-hand.js": `import { t } from "kryo-ts";
      export const Money = t.enum("lib.Money", ["NONE", "SOME"]);
      export class LinkSerializer {
        write(kryo, output, link) { output.writeByte(link.length * 2); }
        read() {}
      }`,
  });
  const link = Object.assign(new dto.Link(), { length: 4 });
  expect(Object.keys(dto).sort()).toEqual(["Base", "Link", "Order"]);
  expect(hex(newKryo().write(Object.assign(new dto.Order(), { base: 7, link, total: "SOME" })))).toBe("16070001080200");
});

test("syntax errors name their lines, beside the problems of other files", async () => {
  expect(
    await problemsOf({
      "A.java": "class A {\r\n  int x\r\n  int y;\r\n}",
      "B.java": "class B {\n  int x;\n",
      "C.java": "class C { A a;\n  Missing b; }",
      "D.java": "class D {\n\n  int #; }",
      "E.class": "not a class",
    }),
  ).toEqual(
    [
      /^A.java:[23]: Syntax error/,
      /^B.java:2: Syntax error/,
      /^C.java:2: Cannot find Missing/,
      /^D.java:3: Syntax error/,
      /^E.class: This is not a class file/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test.each([
  ["class A extends Thread {}", /extends java.lang.Thread/],
  ["class A extends java.util.Date {}", /extends java.util.Date, whose state cannot be mirrored/],
  ["class A extends A {}", /A is its own supertype/],
  ["class A { Runnable[] tasks; }", /An array of java.lang.Runnable/],
  [`${KRYO} class A { @TaggedFieldSerializer.Tag(Tags.X) int x; }`, /Cannot work out `Tags.X`/],
  [`${KRYO} class A { static final int X = X + 1; @TaggedFieldSerializer.Tag(X) int x; }`, /Cannot work out `X`/],
  [`${KRYO} @DefaultSerializer(FieldSerializer.class) class A extends java.util.ArrayList<A> {}`, /whose state/],
  [
    `${KRYO} class A { @FieldSerializer.Bind(serializer = DefaultSerializers.DateSerializer.class) java.sql.Timestamp at; }`,
    /needs porting/,
  ],
  ["class A { @lombok.Getter(lazy = true) final int x = 1; }", /Lombok changes the type of x/],
  ["import org.shaded.*; class A { @Tag(1) int x; }", /warning: Cannot tell where @Tag comes from/],
  ["enum A { B(() -> new Object() {}) {} }", /Only javac knows the name that it gives the body of B/],
  ["", /Found no class/],
])("%s", async (source, pattern) => {
  expect(await problemsOf({ "A.java": source })).toEqual([expect.stringMatching(pattern)]);
});

test("a problem far from the roots tells the way to it", async () => {
  const files = { "A.java": "class A { B b; } class B {} class C extends B { Gone gone; }" };
  expect(await problemsOf(files, { root: ["A"] })).toEqual([expect.stringContaining("(Reached through A > B.)")]);
});

test("a class that is given twice must agree with itself", async () => {
  expect(await problemsOf({ "new/A.java": "final class A {}", "old/A.java": "class A {}" })).toEqual([
    "new/A.java:1: A is declared differently in old/A.java. Give only one of them.",
  ]);
});

test.each([
  [{ root: ["Nope"] }, "--root Nope matches no class"],
  [{ exclude: ["Nope"] }, "--exclude Nope matches no class"],
  [{ id: { Nope: 1 } }, "--id Nope names no mirrored class"],
  [{ id: { A: 1, B: 1 } }, "--id gives 1 to both A and B"],
  [{ id: { A: -1 } }, "A class id is a whole number"],
  [{ type: { A: "./a.js" } }, "--type takes"],
  [{ type: { A: "./a.js#a;b" } }, "--type takes"],
  [{ serializer: { A: "fast" } }, "--serializer takes"],
  [{ serializer: { A: { kind: "field", chunked: true } } }, 'no option "chunked"'],
  [{ long: "int" }, "--long takes"],
  [{ encoding: "utf-9" }, "is not an encoding"],
  [{ classpath: ["nowhere"] }, "nowhere: There is no such file"],
  [{ roots: [] }, 'no option "roots"'],
])("the option %j is refused", async (options, message) => {
  const error = await mirrored({ "A.java": "class A {} class B {}" }, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(KryoError);
  expect(error.message).toContain(message);
});

test("a folder that links to itself ends", async () => {
  const folder = folderWith({ "A.java": "class A {}" });
  symlinkSync(folder, join(folder, "again"), "junction");
  expect((await mirror([folder])).classes).toEqual(["A"]);
});

test("data in place of the classes is told from a source with a syntax error", async () => {
  const files = { "order.bin": newKryo().write(["tea"]), "Order.txt": "class {" };
  expect(await problemsOf(files, {}, "order.bin")).toEqual([expect.stringMatching(/^order.bin: .* as --sample\.$/)]);
  expect(await problemsOf(files, {}, "Order.txt")).toEqual([expect.stringMatching(/^Order.txt:1: Syntax error/)]);
});
