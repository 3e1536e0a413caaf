import { describe, expect, test } from "vitest";
import { mirrored, problemsOf } from "./support.js";

const TAG = "import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;";

describe("a source as people save it", () => {
  const source = "// Größe\npackage p;\nclass Maß {\n  int größe;\n}\n";
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each([
    ["with a byte-order mark", `\ufeff${source}`],
    ["with CRLF", source.replaceAll("\n", "\r\n")],
    ["with CR", source.replaceAll("\n", "\r")],
    ["in Latin-1", Buffer.from(source, "latin1")],
    ["in UTF-16LE", utf16(`\ufeff${source}`)],
    ["in UTF-16BE", utf16(`\ufeff${source}`).swap16()],
    ["in UTF-16LE without a mark", utf16(source)],
    ["in UTF-16BE without a mark", utf16(source).swap16()],
    ["with unicode escapes", "// \\\\u000a \\u000apackage p; cl\\u0061ss Ma\\u00df \\u007b int gr\\uuu00f6\\u00dfe; }"],
    ["with DOS's end mark", `${source}\x1a`],
  ])("%s", async (_, content) => {
    const text = await mirrored({ "A.java": content });
    expect(text).toContain('name: "p.Maß"');
    expect(text).toContain("@Field(t.int) größe: number = 0;");
  });

  test("in another code page needs --encoding only if a name depends on it", async () => {
    const files = { "A.java": Buffer.from("class A {\n int \xe8\xec\xff; }", "latin1") };
    expect(await problemsOf(files)).toEqual([expect.stringMatching(/^A.java:2: warning: .* èìÿ.* --encoding/)]);
    expect(await mirrored(files, { encoding: "windows-1251" })).toContain(" имя: number");
    expect(await problemsOf({ "A.java": Buffer.from("class A {} // \xe8\xec\xff", "latin1") })).toEqual([]);
  });
});

test("names in any script", async () => {
  const text = await mirrored({ "A.java": "class 注文 { int 数量, 수량, ποσό, €, 𠮷; }" });
  expect(text).toContain("export class 注文 {");
  expect(text.match(/\S+(?=: number)/g)).toEqual(["数量", "수량", "ποσό", '"€"', '"𠮷"']);
});

test("Java 21 syntax", async () => {
  const text = await mirrored({
    "module-info.java": "module m { requires java.base; }",
    "p/package-info.java": "@Deprecated package p;",
    "p/Shape.java": `package p;
      sealed interface Shape permits Shape.Dot, Shape.Other {
        record Dot(int x) implements Shape { Dot { if (x < 0) throw new Error(); } static int count; }
        non-sealed class Other implements Shape {
          java.util.@Nullable List<@Nullable String> record = null, sealed[];
          String text = """
            class Fake { int no; }""";
          int size(Object o) {
            record Local(int no) {}
            var anonymous = new Object() { int no; };
            return switch (o) { case Dot(int x) when x > 0 -> x; case null, default -> { yield 0; } };
          }
        }
        @interface Nullable {}
      }`,
  });
  expect(text.match(/(?<=^export (class|const) )\w+/gm)).toEqual(["Shape", "Dot", "Other"]);
  expect(text.match(/\w+(?=: .* = \w+;)/g)).toEqual(["x", "record", "sealed", "text"]);
  expect(text).toContain("@Field(t.array(t.list(t.string))) sealed: string[][] | null");
});

test("nested records, which look like methods", async () => {
  const text = await mirrored({
    "A.java": `class A {
      record Empty() {}
      public record /* a */ Spaced // b
        (int x) { enum Inner { X } }
      record Generic<T>(T x) {}
      interface I { record InInterface(int x) {} }
      enum E { X; record InEnum(int x) {} }
      char quote = '"'; record AfterQuote(int x) {}
      @com.esotericsoftware.kryo.serializers.FieldSerializer.Optional("record Fake(") int record;
      void record(Object o) { switch (o) { case A record when (true) -> {} default -> {} } }
    }`,
  });
  expect(text.match(/(?<=serializer: "record".*\nexport class )[^ ]+/g)).toEqual([
    "AfterQuote",
    "InEnum",
    "Empty",
    "Generic<T",
    "InInterface",
    "Spaced",
  ]);
  expect(text).toContain('t.enum("A$Spaced$Inner"');
  expect(text).toContain('@Optional("record Fake(") record:');
});

describe("a name means what javac takes it for", () => {
  const around = {
    "p/Date.java": "package p; public class Date {}",
    "q/Date.java": "package q; public class Date {}",
    "q/Holder.java": "package q; public class Holder { public static class Date {} }",
    "q/Secretive.java": "package q; public class Secretive { private static class Date {} }",
    "r/Date.java": "package r; class Date {}",
  };
  const fieldOf = async (source) => {
    const text = await mirrored({ ...around, "A.java": source }, { root: ["A"] });
    const [, type] = /@Field\((.*)\) field:/.exec(text);
    const [, local] = /=> (\w+)/.exec(type) ?? [];
    return local ? new RegExp(`name: "(.*?)".*\\n.*class ${local} `).exec(text)[1] : type;
  };

  test.each([
    ["package p; import java.util.*; class A { Date field; }", "p.Date"],
    ["package p; import java.util.Date; class A { Date field; }", "t.date"],
    ["package p; import q.Date; class A { Date field; }", "q.Date"],
    ["package p; import q.Date; class A extends q.Holder { Date field; }", "q.Holder$Date"],
    ["package p; class A extends q.Secretive { Date field; }", "p.Date"],
    ["package p; import static q.Holder.Date; class A { Date field; }", "q.Holder$Date"],
    ["package p; import static q.Secretive.Other.Date; class A { Date field; }", "p.Date"],
    ["package p; class A<Date> extends q.Holder { Date field; }", 't.param("Date")'],
    ["package p; class O { class Date {} class A { Date field; } }", "p.O$Date"],
    ["package p; class B extends q.Holder {} class A { B.Date field; }", "q.Holder$Date"],
    ["package s; import q.Holder.*; class A { Date field; }", "q.Holder$Date"],
    ["package s; import r.*; import java.util.*; class A { Date field; }", "t.date"],
    ["package s; class String {} class A { String field; }", "s.String"],
    ["package s; class A { java.util.Map.Entry<String, String> field; }", "java.MapEntry.of(t.string, t.string)"],
  ])("%s", async (source, expected) => {
    expect(await fieldOf(source)).toBe(expected);
  });
});

test.each([
  ["1_0 + 010 + 0b11 + 0x1F", 52],
  ["-(7 / 2) * 2 + 7 % 4", -3],
  ["1 << 4 >> 1 | 1 ^ 3 & 2", 11],
  ["-1 >>> 28", 15],
  ["(byte) 0x1ff + ~0", -2],
  ["Integer.MAX_VALUE + 1", -(2 ** 31)],
  ["LATER + Base.FIRST + FIRST", 5],
])("the constant %s", async (expression, value) => {
  const source = `${TAG} interface Base { int FIRST = 1; }
    class A implements Base { @Tag(${expression}) int x; static final int LATER = FIRST + 2; }`;
  expect(await mirrored({ "A.java": source })).toContain(`@Tag(${value}, t.int)`);
});

test("another library's @Tag is not Kryo's", async () => {
  const files = { "A.java": "import io.swagger.Tag; class A { @Tag(1) int x; }" };
  expect(await mirrored(files)).toContain("@Field(t.int) x");
  expect(await problemsOf(files)).toEqual([]);
});

test("the annotations of Kryo 4 and of the kryo5 artifact", async () => {
  const text = await mirrored({
    "A.java": `${TAG} import com.esotericsoftware.kryo.NotNull; import com.esotericsoftware.kryo.serializers.*;
      class A { @Tag(value = 1, annexed = true) @NotNull @FieldSerializer.Bind(FieldSerializer.class) A x; }`,
    "B.java": `${TAG.replace("kryo.", "kryo.kryo5.")} class B { @Tag(2) int y; }`,
  });
  expect(text).toContain(
    '@Tag(1, t.ref(() => A), { annexed: true }) @NotNull() @BindSerializer({ serializer: "field" })',
  );
  expect(text).toContain("@Tag(2, t.int) y");
});

test("Lombok's @Value makes a class final", async () => {
  const text = await mirrored({
    "A.java":
      "import lombok.*; import lombok.experimental.NonFinal; @Value class A {} @Value @NonFinal class B {} @Data class C {}",
  });
  expect(text.match(/name: "\w"(, final: true)?/g)).toEqual(['name: "A", final: true', 'name: "B"', 'name: "C"']);
});
