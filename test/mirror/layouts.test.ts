import { join } from "node:path";
import { java, Type, t } from "kryo-ts";
import { exceptionClass, JavaSerializer, Throwable } from "kryo-ts/object-stream";
import { describe, expect, test } from "vitest";
import { loadJavaClasses, mirror } from "../../src/mirror/index.js";
import { loadVectors, vectorsByName } from "../jvm/support/vectors.js";
import { failure, hex, newKryo, unhex } from "../support/kryo.js";
import { APP_JAR, APP_SOURCES, folderWith, importModule, mirrored, problemsOf } from "./support.js";
import { typeErrors } from "./type-errors.js";

const KRYO = "import com.esotericsoftware.kryo.*; import com.esotericsoftware.kryo.serializers.*;";

const { text, warnings } = await mirror([APP_JAR], { root: ["app", "app.Basket$4"], transient: true });
const dto = await importModule(text);
const vectors = vectorsByName("mirror-app", "5.7.1");
const kryoFor = ({ options }) => newKryo({ version: "5.7.1", ...options });

test.each(loadVectors("mirror-app").filter(({ hex }) => !hex.includes("aced0005")))(
  "rewrites Java's bytes: $name",
  (vector) => {
    const kryo = kryoFor(vector);
    expect(hex(kryo.write(kryo.read(unhex(vector.hex), t.any.exact)))).toBe(vector.hex);
  },
);

test("the module has no warning and no type error, nor has one with a field of each class of the JDK", async () => {
  const known = Object.values(java).filter((type) => type instanceof Type && /^java\./.test(type.javaClass.name));
  const others = [
    "Throwable",
    "java.io.IOException",
    "StackTraceElement[]",
    "java.net.InetAddress",
    "java.net.SocketAddress",
  ];
  const generic = ["java.util.Map.Entry<String, Double>", "java.util.AbstractMap.SimpleEntry<? extends A, ?>"];
  const types = [...known.map(({ javaClass }) => javaClass.name), ...others, ...generic];
  const jdk = await mirrored({ "A.java": `class A { ${types.map((type, at) => `${type} f${at};`).join("\n")} }` });
  const folder = folderWith({ "dto.ts": text, "jdk.ts": jdk });
  expect(jdk).toContain("MapEntry<string, number> | null");
  expect(typeErrors([join(folder, "dto.ts"), join(folder, "jdk.ts")], false)).toEqual([]);
  expect(warnings).toEqual([]);
});

test("an inner class has its outer instance where Java writes it", () => {
  const vector = vectors("team, synthetic");
  const team = kryoFor(vector).read(unhex(vector.hex), dto.Team);
  expect(team.lead.age).toBe(40);
  expect(team.lead.this$0).toBe(team);
});

test("sources give the same anonymous containers, outer instances and declared versions as class files", async () => {
  const options = { exclude: ["Stored"], transient: true };
  const fromSources = await mirror([APP_SOURCES], options);
  expect(fromSources).toEqual(await mirror([APP_JAR], options));
  expect(fromSources.classes.filter((name) => /\$\d/.test(name))).toEqual([
    "app.Basket$2",
    "app.Basket$3",
    "app.Basket$3$1",
    "app.Basket$Unit$2",
  ]);
  expect((await mirror([APP_SOURCES, APP_JAR])).text).toBe((await mirror([APP_JAR])).text);
});

test("transient fields are named, and declared only on request", async () => {
  const plain = await mirror([APP_JAR], { root: ["Team"] });
  expect(plain.text).toContain("// Transient, and declared only under --transient: seen, cache");
  expect(plain.classes).toEqual(["app.Team", "app.Team$Member"]);
});

test("each serialVersionUID is Java's", () => {
  const emitted = [...text.matchAll(/name: "(.*?)",[^}]*serialVersionUID: (-?\d+|null)/g)].map((match) =>
    match.slice(1),
  );
  expect(Object.fromEntries(emitted)).toEqual({ ...vectors("receipt").serialVersions, "app.Stored": "null" });
});

describe("what would be a wrong layout is reported", () => {
  test.each([
    [
      "import lombok.*; class A { @Synchronized void f() {} }",
      /^A.java:1: Lombok adds the field \$lock for @Synchronized/,
    ],
    ["import lombok.Locked; class A { @Locked void f() {} }", /^A.java:1: Lombok adds the field \$lock/],
    ["import lombok.*; class A { @Locked.Read void f() {} }", /^A.java:1: Lombok adds the field \$lock/],
    ["@lombok.EqualsAndHashCode(cacheStrategy = CacheStrategy.LAZY) class A {}", /warning: Lombok adds a transient/],
    ["class A { class B {} }", /warning: A\$B is taken to have the field this\$0/],
    [
      `${KRYO} class A extends java.util.ArrayList<A> implements KryoSerializable {}`,
      /warning: .*Before 5 it writes itself/,
    ],
    ["class A extends java.sql.SQLException {}", /warning: java.sql.SQLException is taken to add no field/],
    [`${KRYO} @DefaultSerializer(BeanSerializer.class) class A {}`, /getters and setters.*BeanSerializer=bean/],
    ["class A implements javax.ws.rs.core.MultivaluedMap<A, A> {}", /warning: Cannot find the interface/],
    [
      "import java.util.*; class A { Object o = f(new HashMap<>() {}).g(new Object() {}); }",
      /warning: A\$1 is left out.* Only javac knows the number/,
    ],
  ])("%s", async (source, pattern) => {
    expect(await problemsOf({ "A.java": source })).toEqual([expect.stringMatching(pattern)]);
  });

  test("but not a lock that adds no field to instances", async () => {
    const source = `import lombok.*; class A { Object own; @Synchronized("own") void f() {} @Locked static void g() {} }`;
    expect(await problemsOf({ "A.java": source })).toEqual([]);
  });

  test("an anonymous class with fields, in a source", async () => {
    expect(await problemsOf({ "A.java": "class A { Object o = new A() { int x; }; }" }, { root: ["A$1"] })).toEqual([
      expect.stringContaining("Only javac knows the fields"),
    ]);
  });

  test("`any` for a superclass that has fields", async () => {
    expect(await problemsOf({ "A.java": "class A extends B {} class B { int x; }" }, { type: { B: "any" } })).toEqual([
      expect.stringContaining("drops the field x"),
    ]);
  });
});

describe("a class that cannot be seen", () => {
  const source = (name) => ({ "A.java": `package ${name}; class A { kotlin.Pair<A, A> pair; kotlin.Pair[] pairs; }` });

  test("gets no advice that could misread it", async () => {
    const [problem] = await problemsOf(source("advised"));
    expect(problem).toContain("--type 'kotlin.Pair=null'");
    expect(problem).not.toContain("=any");
  });

  test.each([
    ["nulled", {}, "null", []],
    [
      "seen",
      { "Pair.java": "package kotlin; public final class Pair {}" },
      "any",
      [expect.stringContaining("is final")],
    ],
  ])("takes null and refuses all else: %s", async (name, more, standIn, expected) => {
    const options = { type: { "kotlin.Pair": standIn } };
    expect([...new Set(await problemsOf({ ...source(name), ...more }, options))]).toEqual(expected);
    const { A } = await importModule(await mirrored({ ...source(name), ...more }, options));
    const kryo = newKryo();
    const bytes = kryo.write(new A());
    expect(kryo.read(bytes)).toEqual({ pair: null, pairs: null });
    // Pair(1, "z").
    const withPair = Uint8Array.of(...bytes.subarray(0, -2), 1, 2, 2, 3, 0x82, 0x7a, 0);
    expect(failure(() => kryo.read(withPair))).toMatchObject({ code: "unsupported", path: "A.pair" });
    expect(failure(() => kryo.write(Object.assign(new A(), { pair: true }))).message).toContain(
      "kotlin.Pair is not mirrored",
    );
  });
});

describe("no class is left out without a word", () => {
  test.each(["com.acme.shaded.kryo.dto", "com.acme.shade.kryo", "com.acme.kryo.serializers"])("in %s", async (name) => {
    expect((await mirror([folderWith({ "A.java": `package ${name}; class A {}` })])).classes).toEqual([`${name}.A`]);
  });

  test.each(["com.acme.shaded.kryo", "com.acme.libs.kryo5"])("and the annotations of %s count", async (name) => {
    const source = `import ${name}.serializers.TaggedFieldSerializer.Tag; class A { @Tag(4) int x; }`;
    expect(await mirrored({ "A.java": source })).toContain("@Tag(4, t.int)");
  });

  test("when --exclude covers a --root", async () => {
    const files = { "A.java": "package p; class A {} class B {}", "C.java": "package q; class C {}" };
    expect((await mirror([folderWith(files)], { root: ["A", "q"], exclude: ["p"] })).classes).toEqual(["p.A", "q.C"]);
    expect(await problemsOf(files, { root: ["p", "q"], exclude: ["p"] })).toEqual([
      "warning: --root p gives no class to mirror: --exclude covers it.",
    ]);
  });
});

describe("a class that is only reached", () => {
  const files = {
    "A.java": `package reached; class Holder { Base base; } class Base {} class Good extends Base { Bad bad; }
      class Bad extends Base { Gone gone; } class Worse extends Bad {}
      class Service { Gone gone; class Part implements java.io.Serializable { int x; } }`,
  };

  test("is left out with a warning if it cannot be mirrored", async () => {
    const { classes, warnings, text } = await mirror([folderWith(files)], { root: ["Holder", "Part"] });
    expect(classes.map((name) => name.slice("reached.".length))).toEqual(["Base", "Good", "Holder", "Service$Part"]);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(
        /^reached.Bad is left out.* Cannot find Gone.*Reached through reached.Holder > reached.Base/,
      ),
      expect.stringMatching(/^reached.Service is left out/),
    ]);
    expect(typeErrors([join(folderWith({ "dto.ts": text }), "dto.ts")], true)).toEqual([]);
  });

  test("is still an error as a root", async () => {
    await expect(mirror([folderWith(files)], { root: ["Holder", "Worse"] })).rejects.toThrow("Cannot find Gone");
  });

  test("passes its problem on to its subclasses in --schema", async () => {
    const { types } = await loadJavaClasses([folderWith(files)]);
    const kryo = newKryo();
    expect(failure(() => kryo.write(kryo.newInstance(types.get("reached.Worse")))).message).toContain(
      "Cannot find Gone",
    );
  });
});

describe("in Java's object stream", () => {
  const kryo = newKryo({ version: "5.7.1" });
  kryo.addDefaultSerializer(Throwable, JavaSerializer);
  kryo.addDefaultSerializer(dto.Stored, JavaSerializer);

  test("an exception is read with its own fields, and goes back the same", () => {
    const outcome = kryo.read(unhex(vectors("outcome").hex), dto.Outcome);
    expect(outcome.declined).toBeInstanceOf(exceptionClass("java.lang.RuntimeException"));
    expect(outcome).toMatchObject({
      declined: { message: "no funds", code: 51, name: "card" },
      other: { message: "negative" },
    });
    expect(hex(kryo.write(outcome))).toBe(vectors("outcome").hex);
  });

  test("a new instance has Java's bytes", () => {
    expect(hex(kryo.write(Object.assign(new dto.Receipt(), { notes: ["paid"] })))).toBe(vectors("receipt").hex);
  });

  test("a class that names Kryo's JavaSerializer gets the one that works", async () => {
    const files = { "A.java": `${KRYO} @DefaultSerializer(JavaSerializer.class) class A {}` };
    expect(await mirrored(files)).toContain('import { JavaSerializer } from "kryo-ts/object-stream";');
    expect(await problemsOf(files)).toEqual([]);
  });
});
