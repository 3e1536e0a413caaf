import { DeflateSerializer, defineClass, KryoError, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { failure, hex, newKryo, unhex } from "../support/kryo.js";
import { expectRefusal } from "./refusal.js";
import { Drawing, Point, Square } from "./samples/graphs.js";
import { twinOf } from "./samples/index.js";
import { Line, Order, order } from "./samples/shop.js";

const vector = vectorsByName("core");

describe.for([
  "order: tagged references",
  "order: field references=false",
  "subclasses: compatible chunked chunkSize=16 references",
  "containers: version references=false",
  "primitive arrays: field references=false",
  "nested calls: tagged references",
  "records: tagged references",
  "deflated object: field references",
])("%s", (name) => {
  const bytes = unhex(vector(name).hex);
  const { read, plain } = twinOf(vector(name));

  test("is refused when cut anywhere, and the instance works afterwards", () => {
    for (let length = 0; length < bytes.length; length++) {
      const error = failure(() => read(bytes.subarray(0, length)));
      expect(error).toBeInstanceOf(KryoError);
      expect(error.code, error.message).toBe("truncated");
      expect(error.offset, error.message).toBeLessThanOrEqual(length);
    }
    expect(read(bytes)).toStrictEqual(plain);
    expect(hex(bytes)).toBe(vector(name).hex);
  });

  test("is refused with a byte left over", () => {
    const longer = new Uint8Array([...bytes, 0]);
    expectRefusal(() => read(longer), { code: "leftover-bytes", offset: bytes.length });
  });
});

test("truncation gives the path and the offset", () => {
  const bytes = Buffer.from(vector("order: tagged references=false").hex, "hex");
  const cut = bytes.indexOf("cu") + 1;
  const { offset } = expectRefusal(() => newKryo().read(bytes.subarray(0, cut)), { path: "Order.lines[1].sku" });
  expect([cut - 1, cut]).toContain(offset);
});

test.for([
  ["a list", t.list(t.string), "feffffff07"],
  ["a map", t.map(t.int, t.int), "feffffff07"],
  ["a string", t.string, "feffffff0f"],
  ["a byte[]", t.bytes, "feffffff07"],
  ["a double[]", t.array(t.double), "feffffff07"],
  ["a String[]", t.array(t.string), "feffffff07"],
])("five bytes cannot ask for %s of a billion elements", ([, type, bytes]) => {
  const kryo = newKryo();
  const code = expect.stringMatching(/^(truncated|limit)$/);
  expectRefusal(() => kryo.readObject(kryo.newInput(unhex(bytes)), type), { code });
});

test("an unknown class id suggests the line to add, and a mismatch of version or settings", () => {
  const phrases = ["kryo.register(TheClass, 98)", "version", "references"];
  expectRefusal(() => newKryo().read(unhex("64")), { code: "unknown-class", offset: 1 }, ...phrases);
});

test("a class name that nobody declared is never looked up anywhere else", () => {
  for (const name of ["Function", "__proto__", "java.lang.ProcessBuilder"]) {
    const output = newKryo().newOutput();
    output.writeBytes(unhex("0100"));
    output.writeAscii(name);
    expectRefusal(() => newKryo().read(output.toBytes()), "unknown-class", name);
  }
});

test("a reserved id says which class is missing", () => {
  const kryo = newKryo();
  kryo.reserve(9, "com.acme.Invoice");
  expectRefusal(() => kryo.read(unhex("0b00")), "unsupported", "com.acme.Invoice", "9");
});

// 16 is Order, 17 is Line and 18 is Status. Then come a reference marker if any, the count of fields plus one, and tags.
test.for([
  ["an unknown tag", false, "16 02 63 00", "unknown-field", "Order"],
  ["an unknown enum constant", false, "16 02 03 09", "out-of-range", "Order.status"],
  ["a class that the field cannot hold", false, "16 02 05 17 01", "wrong-type", "Order.replaces"],
  ["a reference to nothing", true, "16 01 02 05 16 09", "unknown-reference", "Order.replaces"],
  ["a reference to an object of another class", true, "16 01 02 02 02", "wrong-type", "Order.customer"],
])("%s is refused with its place", ([, references, bytes, code, path]) => {
  const kryo = newKryo({ references });
  expectRefusal(() => kryo.read(unhex(bytes)), { code, path, offset: expect.any(Number) });
  expect(kryo.read(kryo.write(order()))).toStrictEqual(order());
});

test("the class given to read is checked, and a subclass passes", () => {
  const kryo = newKryo();
  expectRefusal(() => kryo.read(kryo.write(new Line()), Order), "wrong-type", "Line", "Order");
  expectRefusal(() => kryo.read(kryo.write([new Point()]), t.list(Drawing)), "wrong-type", "Point", "Drawing");
  expect(kryo.read(kryo.write(new Square()), Object.getPrototypeOf(Square))).toBeInstanceOf(Square);
});

test("data cannot make an instance of an abstract class", () => {
  const kryo = newKryo();
  const id = kryo.register(Object.getPrototypeOf(Square));
  expectRefusal(() => kryo.read(new Uint8Array([id + 2, 1])), "wrong-type", "Shape");
});

test("a long that a number cannot hold is not rounded", () => {
  const kryo = newKryo();
  expectRefusal(() => kryo.read(kryo.write(2n ** 53n + 1n), t.long.asNumber), "out-of-range", "t.long");
});

test("inflating stops at the cap, which all parts of a value share", () => {
  const bytes = unhex(vector("deflated string: field references=false").hex);
  const capped = (maxInflatedBytes) =>
    newKryo().use((kryo) => kryo.register(t.string, new DeflateSerializer(undefined, { maxInflatedBytes })));
  expectRefusal(() => capped(10_500).read(bytes), { code: "limit", path: "ArrayList[1]" }, "maxInflatedBytes");
  expect(capped(11_000).read(bytes)[1]).toHaveLength(10_000);
});

describe.for([0, 1, 3])("a chunked field, %i objects down,", (depth) => {
  const kryo = newKryo({ defaultSerializer: { kind: "tagged", chunked: true } });
  const Holder = (name, type) => defineClass(class {}, { name, final: true, fields: { a: { tag: 1, type } } });
  const nested = (name, type) => {
    let value = 1.5;
    for (let level = 0; level <= depth; level++) {
      type = Holder(`chunked.${name}${depth}${level}`, type);
      value = Object.assign(new type(), { a: value });
    }
    const codec = kryo.codec(type, { withClass: false });
    return { codec, value, bytes: codec.write(value) };
  };
  const [float, double] = [nested("Float", t.float), nested("Double", t.double)];
  const path = expect.stringMatching(`^\\w+${"\\.a".repeat(depth + 1)}$`);

  test("is not read beyond its chunks", () => {
    const offset = float.bytes.indexOf(0xc0) - 2;
    expectRefusal(() => double.codec.read(float.bytes), { code: "malformed", path, offset }, "past the end");
    expect(double.codec.read(double.bytes)).toEqual(double.value);
  });

  test("is not read in part", () => {
    const offset = double.bytes.indexOf(0xf8) - 2;
    expectRefusal(() => float.codec.read(double.bytes), { code: "wrong-type", path, offset }, "more bytes");
    expect(float.codec.read(float.bytes)).toEqual(float.value);
  });
});
