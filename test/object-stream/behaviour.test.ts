import { defineClass, java, JavaSerializer as Refusing, t, withComparator, Year } from "kryo-ts";
import { toJson } from "kryo-ts/json";
import {
  exceptionClass,
  InetAddress,
  InetSocketAddress,
  JavaSerializer,
  readObjectStream,
  Throwable,
  writeObjectStream,
} from "kryo-ts/object-stream";
import { describe, expect, test } from "vitest";
import { type StreamPart, watchObjectStreams } from "../../src/object-stream/outline.js";
import { JavaClass } from "../../src/schema/java-class.js";
import { vectorsByName } from "../jvm/support/vectors.js";
import { failure, hex, newKryo, unhex } from "../support/kryo.js";
import { Declined, Evolved, Holder, Link, Suit, streamKryo } from "./model.js";

const vector = (name) => vectorsByName("object-stream")(name).hex;
const kryo = streamKryo();
const read = (name) => kryo.read(unhex(vector(name)), Holder);
const again = (value) => kryo.read(kryo.write(new Holder(value)), Holder).value;
const text = (bytes) => Buffer.from(bytes).toString("latin1");

function whole(value, type?, using = kryo) {
  const output = using.newOutput();
  writeObjectStream(using, output, value, type);
  return output.toBytes();
}
const fromWhole = (bytes, type?, using = kryo) => readObjectStream(using, using.newInput(bytes), type);

describe("what Java wrote", () => {
  test.for([
    "toList with null",
    "equal strings",
    "empty list in a Vector",
    "unsorted here",
    "view in a cycle",
    "undeclared exceptions",
    "evolved",
  ])("%s goes back byte for byte", (name) => expect(hex(kryo.write(read(name)))).toBe(vector(name)));

  test("a view and what it wraps are one Array", () => {
    const { value } = read("view in a cycle");
    expect(value[0].any).toBe(value);
  });

  test("each place gets its own empty list, which can be filled", () => {
    const { value } = read("factories");
    value[6].push("only here");
    expect(again(value).slice(6, 8)).toEqual([["only here"], []]);
  });

  test("a view stays a view when what it wraps has to change its class", () => {
    const views = read("other views");
    views.value[7].push("more");
    expect(toJson(again(views.value), undefined, { kryo })[7]).toMatchObject({
      $class: "java.util.Collections$UnmodifiableRandomAccessList",
      $value: ["more"],
    });
  });

  test("exceptions need no declaration as a cause", () => {
    const { value } = read("undeclared exceptions");
    const chain = [value, value.cause, value.cause.cause];
    expect(chain.map(String)).toEqual([
      "java.lang.RuntimeException: outer",
      "stream.Model$UndeclaredFailure: odd",
      "java.lang.ClassNotFoundException: x",
    ]);
    expect(value.cause).toBeInstanceOf(exceptionClass("java.lang.RuntimeException"));
    expect(`${value.stackTrace[0]}`).toBe("com.acme.Shop.pay(Shop.java:42)");
  });

  test("a field that the data lacks is zero, and one that the class lacks is kept", () => {
    const holder = read("evolved");
    expect(holder.value).toStrictEqual(Object.assign(new Evolved(), { kept: "old", added: 0 }));
    holder.value.added = 3;
    const bytes = kryo.write(holder);
    expect(kryo.read(bytes, Holder).value.added).toBe(3);
    expect(text(bytes)).toMatch(/Undeclared.*kept/s);
  });

  test("a new instance takes the serialVersionUID from its stream", () => {
    expect(failure(() => again(new Evolved()))).toMatchObject({
      code: "schema",
      message: expect.stringMatching(/needs the serialVersionUID/),
    });
    const holder = read("evolved");
    holder.value = [holder.value, new Evolved()];
    expect(kryo.read(kryo.write(holder), Holder).value[1]).toStrictEqual(new Evolved());
  });

  test.for([
    [
      "undeclared",
      "unknown-class",
      /^At stream\.value\[1\], byte \d+: In Java's object stream: The class "stream.Model\$Undeclared" is not/,
    ],
    ["writes itself", "unsupported", /"stream.Model\$WritesItself" has its own writeObject/],
    ["declared writer", "unsupported", /"stream.Model\$DeclaredWriter" has its own writeObject/],
    ["time zone", "unsupported", /"java.util.SimpleTimeZone" has a serialized form that is not supported/],
    ["proxy", "unsupported", /dynamic proxy/],
  ] as const)("%s is refused by name", ([name, code, message]) => {
    expect(failure(() => read(name))).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});

describe("sorted containers, whose order Java takes on trust", () => {
  test("are sorted by their comparator", () => {
    const { value } = read("comparators");
    value[0].add("c");
    value[1].add("zz").add("c");
    value[2].set("B", 2).set("_", 3);
    expect(again(value).map((each) => [...each.keys()])).toEqual([
      ["c", "b", "a"],
      ["a", "b", "c", "zz"],
      ["_", "a", "B"],
    ]);
    value[2].set("b", 4);
    expect(failure(() => again(value)).message).toMatch(/Two keys are equal/);
  });

  test("refuse keys of several classes", () => {
    expect(failure(() => again(java.TreeSet.box(new Set([1, 2.5])))).message).toMatch(/classes Integer and Double/);
  });

  test("refuse a key that has changed, where its place is not known", () => {
    const { value } = read("sorted objects");
    expect([...again(kryo.copy(value))].map(({ x }) => x)).toEqual([1, 2]);
    [...value][0].x = 3;
    expect(failure(() => again(value)).message).toMatch(/new or changed keys/);
  });

  test("lose keys freely, but take new ones only where the order is known", () => {
    const { value } = read("unsorted here");
    expect([...again(kryo.copy(value))].join()).toBe("1999,2024");
    const copy = kryo.copy(value.add(new Year(2000)));
    copy.delete([...copy][0]);
    for (const changed of [value, copy])
      expect(failure(() => again(changed)).message).toMatch(/Give the class of its keys a method compareTo/);

    class Unknown {}
    defineClass(Unknown, { name: "order.Unknown", serialVersionUID: 1n });
    const set = java.TreeSet.box(withComparator(new Set(["b", "a"]), new Unknown()));
    expect(failure(() => again(set)).message).toMatch(/its comparator, Unknown, a method compare\(a, b\)/);
    Object.assign(Unknown.prototype, { compare: (a, b) => a.localeCompare(b) });
    expect([...again(set)]).toEqual(["a", "b"]);
  });
});

describe("declared types", () => {
  const day = t.date.map({ read: (date) => date.toISOString(), write: (iso: string) => new Date(iso) });
  const Circle = t.object({
    name: "typed.Circle",
    serialVersionUID: 1n,
    fields: { radius: t.double, note: t.optional(t.string) },
  });

  test.for([
    [t.list(t.boxed(t.double)), [1, 2.5]],
    [t.map(Suit, day), new Map([["CLUBS", "2024-02-29T00:00:00.000Z"]])],
    [t.set(Suit, java.EnumSet), new Set()],
    [t.list(t.boxed(t.long.asNumber), java.UnmodifiableRandomAccessList), [7]],
    [t.record(t.boxed(t.short)), { a: 1 }],
    [t.json, { big: 2 ** 40, list: [1.5, null, 2 ** 41, { a: true }] }],
    [t.list(t.union("kind", { circle: Circle })), [{ kind: "circle", radius: 2, note: undefined }]],
  ] as const)("give their own values, and the same bytes again (%#)", ([type, value]) => {
    const bytes = whole(value, type);
    const typed = fromWhole(bytes, type);
    expect(typed).toEqual(value);
    expect(hex(whole(typed, type))).toBe(hex(bytes));
    expect(hex(whole(fromWhole(bytes)))).toBe(hex(bytes));
  });

  test.for([
    [
      () => fromWhole(whole([1]), t.list(t.string)),
      /stream\[0\].*holds "java.lang.Integer", where java.lang.String belongs/,
    ],
    [() => fromWhole(whole([null]), t.list(t.nonNull(t.string))), /got null/],
    [() => whole(Object.assign(new Link(), { count: 1.5 })), /In the field count: Expected int/],
    [
      () => whole(Object.assign(new Link(), { tags: [1] })),
      /stream\.tags\[0\]: In Java's object stream: Expected String/,
    ],
    [() => whole({ radius: 1, colour: "red" }, Circle), /colour/],
    [
      () => whole(java.WeakHashMap.box(new Map())),
      /"java.util.WeakHashMap" has a serialized form that is not supported/,
    ],
  ] as const)("refuse what does not fit (%#)", ([action, message]) => {
    expect(failure(action).message).toMatch(message);
  });

  test("a class is built by `create`, and its hooks run", () => {
    const calls = [];
    class Money {
      constructor(readonly cents: number) {
        Object.freeze(this);
      }
    }
    defineClass(Money, {
      name: "typed.Money",
      serialVersionUID: 1n,
      fields: { cents: t.int },
      create: ({ cents }) => new Money(cents),
      beforeWrite: ({ cents }) => calls.push(`write ${cents}`),
      afterRead: ({ cents }) => calls.push(`read ${cents}`),
    });
    expect(again(new Money(5))).toStrictEqual(new Money(5));
    expect(calls).toEqual(["write 5", "read 5"]);
  });

  test("a field can be bound to the serializer", () => {
    class Job {
      failure = new Declined("no");
    }
    defineClass(Job, {
      name: "typed.Job",
      fields: { failure: { type: Throwable, bind: { serializer: JavaSerializer } } },
    });
    expect(text(kryo.write(new Job()))).toContain("\xac\xed\x00\x05");
    expect(kryo.read(kryo.write(new Job()))).toStrictEqual(new Job());
  });
});

describe("limits", () => {
  test("any depth is written and read", () => {
    let head = new Link();
    for (let count = 1; count < 50_000; count++) head = Object.assign(new Link(), { any: [head] });
    const bytes = kryo.write(new Holder(head));
    const holder = kryo.read(bytes, Holder);
    let length = 0;
    for (let link = holder.value; link; link = link.any?.[0]) length++;
    expect(length).toBe(50_000);
    expect(Buffer.compare(kryo.write(holder), bytes)).toBe(0);
    const cut = failure(() => kryo.read(bytes.subarray(0, bytes.length / 2)));
    expect([cut.code, cut.path.length < 200]).toEqual(["truncated", true]);
  });

  test.for([
    [{ maxDepth: 3 }, [[[[1]]]]],
    [{ maxElements: 3 }, [[1, 2], [3]]],
  ] as const)("%o holds in both directions", ([limits, value]) => {
    const limited = streamKryo({ limits });
    expect(failure(() => limited.write(new Holder(value))).code).toBe("limit");
    expect(failure(() => limited.read(kryo.write(new Holder(value)))).code).toBe("limit");
  });

  test("an array cannot claim more than the data holds", () => {
    for (const [value, type] of [
      [new Float64Array(), undefined],
      [[], t.array(t.any)],
      [new Uint8Array(), undefined],
    ] as const) {
      const bytes = whole(value, type);
      bytes.set([0x7f, 0xff, 0xff, 0xff], bytes.length - 4);
      expect(failure(() => fromWhole(bytes)).code).toBe("truncated");
    }
  });

  test("many values cannot be made from one large array", () => {
    const bytes = hex(whole([java.ArraysAsList.box(Array(2000).fill(null))]));
    // Handles 2 and 6 are the descriptor of Arrays$ArrayList and the array.
    const views = `7371007e000271007e0006`.repeat(999);
    const many = `${bytes.replace("00000001770400000001", "000003e87704000003e8").slice(0, -2)}${views}78`;
    expect(failure(() => fromWhole(unhex(many))).message).toMatch(/raise limits.maxEmptyElements/);
    expect(fromWhole(unhex(many), undefined, newKryo({ limits: { maxEmptyElements: 2e6 } }))).toHaveLength(1000);
  });

  test("a view cannot wrap itself", () => {
    const start = hex(whole(java.UnmodifiableCollection.box([]))).replace(/(78707372).*/, "7870");
    expect(failure(() => fromWhole(unhex(`${start}71007e0002`))).code).toBe("malformed");
  });
});

describe("a watcher", () => {
  const watched = (name, options = {}) => {
    const using = streamKryo();
    const roots: StreamPart[] = [];
    watchObjectStreams(using, { onValue: (root) => roots.push(root), ...options });
    return { result: using.tryRead(unhex(vector(name))), root: roots[0] };
  };

  test("gets each part with its bytes", () => {
    const { root } = watched("record");
    expect(root).toMatchObject({ offset: 1, end: vector("record").length / 2, className: "stream.Model$Holder" });
    const [x, label] = root.children[0].children;
    expect([x.label, x.value, x.end - x.offset, label.value, label.end]).toEqual(["x", 1, 4, "p", root.end]);
  });

  test("can have undeclared classes read by their fields, or passed over", () => {
    const standIn = (name) => new JavaClass({ name, kind: "value", placeholder: true });
    expect(watched("undeclared", { standIn }).result.value.value[1]).toEqual({ secret: "kept" });
    let unread = 0;
    expect(watched("writes itself", { standIn, lenient: true, onUnread: () => unread++ }).result.ok).toBe(true);
    expect(unread).toBe(1);
  });
});

test.for(["/192.0.2.1", "host/2001:db8:0:0:0:0:0:1", "/fe80:0:0:0:0:0:0:1%eth0"])(
  "the address %s has Java's text",
  (address) => {
    const socket = new InetSocketAddress(InetAddress.parse(address), 80);
    expect(`${again(InetAddress.parse(address))}`).toBe(address);
    expect(again(InetSocketAddress.parse(`${socket}`))).toStrictEqual(socket);
  },
);

test.for(["1.2.3", "1.2.3.256", "1::2::3", "1:2:3:4:5:6:7::8", "example.com"])("%s is no address", (address) => {
  expect(failure(() => new InetAddress(address)).name).toBe("KryoError");
});

test("an exception that is only known by name needs the serializer", () => {
  const parsing = new (exceptionClass("java.text.ParseException"))("bad");
  expect(failure(() => newKryo().write(parsing)).message).toMatch(/call kryo.addDefaultSerializer\(Throwable/);
  expect(failure(() => exceptionClass("java.lang.String")).code).toBe("schema");
});

test("the main entry's JavaSerializer still refuses", () => {
  const refusing = newKryo();
  refusing.register(Holder, 30, Refusing);
  expect(failure(() => refusing.read(unhex(vector("null")))).code).toBe("unsupported");
});
