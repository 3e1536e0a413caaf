import { once } from "node:events";
import { runInNewContext } from "node:vm";
import { Input, java, Kryo, KryoError, Output, Serializable, Tag, t } from "kryo-ts";
import { describe, expect, onTestFinished, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { hex, newKryo, unhex } from "../support/kryo.js";
import { expectRefusal } from "./refusal.js";
import { slot } from "./samples/containers.js";
import { Circle, circle, cycles, Empty, Node, Point, Ring, Square, square } from "./samples/graphs.js";
import { Line, line, make, Order, order } from "./samples/shop.js";

const vector = vectorsByName("core");
const orderHex = vector("order: tagged references=false").hex;

describe("write and read", () => {
  test("give bytes of the exact size that share no buffer", () => {
    const kryo = newKryo();
    const first = kryo.write(order());
    kryo.write(line("other", 1)).fill(0);
    expect([hex(first), first.byteOffset, first.buffer.byteLength]).toEqual([orderHex, 0, first.length]);
  });

  test("give arrays that do not change with the input", () => {
    const kryo = newKryo();
    const arrays = [new Uint8Array([1, 2]), new Float64Array([1.5])];
    const bytes = Buffer.from(kryo.write(arrays));
    const read = kryo.read(bytes);
    bytes.fill(0);
    expect(read).toStrictEqual(arrays);
  });

  test("take any view of bytes, at any offset", () => {
    const { buffer, length } = unhex(`ffffff${orderHex}ff`);
    const views = [Buffer.from(buffer, 3, length - 4), new DataView(buffer, 3, length - 4), buffer.slice(3, -1)];
    for (const view of views) expect(newKryo().read(view)).toStrictEqual(order());
  });

  test("take values from another realm, and frozen ones", () => {
    const source = "[new Map([[1, new Set([new Date(2)])]]), new Uint8Array(1), new Int32Array(1)]";
    const local = [new Map([[1, new Set([new Date(2)])]]), new Uint8Array(1), new Int32Array(1)];
    expect(hex(newKryo().write(runInNewContext(source)))).toBe(hex(newKryo().write(Object.freeze(local))));
    expect(hex(newKryo().write(Object.freeze(order())))).toBe(orderHex);
  });

  test("work alike on a Kryo made from another's options, sent as JSON", () => {
    const { options, hex: expected } = vector("order: tagged chunked chunkSize=16 references");
    expect(hex(new Kryo(JSON.parse(JSON.stringify(newKryo(options).options))).write(order()))).toBe(expected);
  });
});

test("tryRead gives the value or the error", () => {
  const kryo = newKryo();
  expect(kryo.tryRead(unhex(orderHex), Order)).toStrictEqual({ ok: true, value: order() });
  expect(kryo.tryRead(unhex("00"))).toEqual({ ok: true, value: null });
  for (const bad of [unhex(orderHex.slice(0, -2)), new Uint8Array(0), "text", null, {}, 5]) {
    expect(kryo.tryRead(bad)).toEqual({ ok: false, error: expect.any(KryoError) });
  }
});

test("registrars compose, and run in order", () => {
  const squares = (kryo) => kryo.register(Square);
  const lists = (kryo) => kryo.register(java.ArrayList);
  const both = (kryo) => kryo.use(squares, lists);
  const kryo = newKryo({ defaultSerializer: "tagged" }).use(both, (it) => it.register(Circle));
  const bytes = kryo.write([circle(1), square(2), new Point(), new Empty()]);
  expect(hex(bytes)).toBe(vector("ids in order: tagged references=false").hex);
});

describe("a codec", () => {
  test("writes the class unless told not to", () => {
    const { write, read } = newKryo().codec(Order);
    const bare = newKryo().codec(Order, { withClass: false });
    expect([hex(write(order())), hex(bare.write(order()))]).toEqual([orderHex, orderHex.slice(2)]);
    expect([read(unhex(orderHex)), bare.read(unhex(orderHex.slice(2)))]).toStrictEqual([order(), order()]);
  });

  test("checks its type in both directions", () => {
    const { write, tryRead } = newKryo().codec(Line);
    expectRefusal(() => write(order()), "wrong-type", "Line", "Order");
    expect(tryRead(unhex(orderHex)).error.code).toBe("wrong-type");
  });

  test("without the class refuses null and subclasses, which could not be read back", () => {
    const { write } = newKryo().codec(Circle, { withClass: false });
    for (const value of [null, new Ring()]) expectRefusal(() => write(value), "wrong-type");
  });

  test("chooses the Java classes of a container's elements", () => {
    const kryo = newKryo();
    const shorts = kryo.codec(t.list(t.short, java.LinkedList));
    expect(hex(shorts.write([1]))).toBe(hex(kryo.write(java.LinkedList.box([t.short.box(1)]))));
    expect(shorts.read(shorts.write([1]))).toEqual([1]);
  });

  test("follows later registrations", () => {
    const kryo = newKryo();
    const { write } = kryo.codec(Order);
    write(order());
    kryo.register(Order, 30);
    expect(write(new Order())[0]).toBe(32);
  });

  test("appends to a stream, and takes back a value that fails", () => {
    const kryo = newKryo();
    const { writeTo, readFrom } = kryo.codec(Order);
    const output = kryo.newOutput(8);
    writeTo(output, order());
    expectRefusal(() => writeTo(output, make(Order, { lines: [line("a", 0.5)] })), "out-of-range");
    writeTo(output, order());
    expect(hex(output.toBytes())).toBe(orderHex.repeat(2));
    const input = kryo.newInput(output.toBytes());
    expect([readFrom(input), readFrom(input), input.end()]).toStrictEqual([order(), order(), true]);
  });
});

describe("one instance, used inside itself", () => {
  const kryo = newKryo({ references: true });

  @Serializable({
    serializer: {
      write: (_kryo, output, { content }) => kryo.writeObject(output, kryo.write(content)),
      read: (_kryo, input) => make(Envelope, { content: kryo.read(kryo.readObject(input, t.bytes)) }),
    },
  })
  class Envelope {
    content = null;
  }

  test("keeps the inner graph apart from the outer", () => {
    const shared = new Point();
    const inner = make(Envelope, { content: shared });
    const [before, envelope, after] = kryo.read(kryo.write([shared, make(Envelope, { content: [inner] }), shared]));
    expect(after).toBe(before);
    expect(envelope.content[0].content).toStrictEqual(before);
    expect(envelope.content[0].content).not.toBe(before);
  });

  test("gives the path through both graphs, and works afterwards", () => {
    const bad = slot(make(Envelope, { content: line(1, 1) }));
    expectRefusal(() => kryo.write(bad), { code: "wrong-type", path: "Slot.value > Line.sku" });
    expect(hex(kryo.write(order()))).toBe(vector("order: tagged references").hex);
  });

  test("works from a constructor, even one that catches a failure", () => {
    @Serializable()
    class Busy {
      @Tag(1, t.any) link = null;
      sizes = [kryo.write(kryo.copy(order())).length, kryo.tryRead(unhex("16")).ok];
    }
    const busy = new Busy();
    busy.link = [busy, "same", "same"];
    expect(kryo.read(kryo.write(busy))).toStrictEqual(busy);
  });
});

describe("a user's serializer", () => {
  const withSerializer = (serializer) => newKryo({ references: true }).use((kryo) => kryo.register(Point, serializer));

  test("that throws gives a KryoError with the path and the cause, and the instance works afterwards", () => {
    const cause = new TypeError("mine");
    const fail = () => {
      throw cause;
    };
    const kryo = withSerializer({ write: fail, read: fail });
    const expected = { code: "serializer", path: "Slot.value" };
    const bytes = withSerializer("field").write(slot(new Point()));
    expect(expectRefusal(() => kryo.write(slot(new Point())), expected, "mine").cause).toBe(cause);
    expect(expectRefusal(() => kryo.read(bytes), expected, "mine").cause).toBe(cause);
    expect(hex(kryo.write(order()))).toBe(vector("order: tagged references").hex);
  });

  test("that forgets to return, or to call reference in a cycle, is told so", () => {
    const write = (kryo, output, point) => kryo.writeClassAndObject(output, point.x);
    const loop = new Point();
    loop.x = loop;
    const silent = withSerializer({ write, read: (kryo, input) => void kryo.readClassAndObject(input) });
    expectRefusal(() => silent.read(silent.write(new Point())), "serializer", "Return the value");
    const late = withSerializer({ write, read: (kryo, input) => make(Point, { x: kryo.readClassAndObject(input) }) });
    expectRefusal(() => late.read(late.write(loop)), "unknown-reference", "kryo.reference(object)");
  });

  test("that is async is refused, since its bytes would come too late", () => {
    const kryo = withSerializer({ async write() {}, read: async () => new Point() });
    expectRefusal(() => kryo.read(kryo.write(new Point())), {}, /async|Promise/);
  });

  test("that lacks a method is refused at once", () => {
    expectRefusal(() => withSerializer({ write() {} }), "option", "write and read");
  });
});

describe("a parcel", () => {
  test("carries class instances and cycles through postMessage", async () => {
    const { port1, port2 } = new MessageChannel();
    onTestFinished(() => port1.close());
    port1.postMessage({ job: newKryo({ references: true }).pack(cycles()) });
    const [received] = await once(port2, "message");
    const kryo = newKryo({ references: true });
    const root = kryo.unpack(received.job, Node);
    expect(root).toStrictEqual(cycles());
    expect(root.children[2]).toBe(root);
    expect(kryo.unpack(received.job)).toBe(root);
  });

  test("is not written unless it leaves", () => {
    const kryo = newKryo();
    const unwritable = line(1, 1);
    const parcel = kryo.pack(unwritable);
    expect(kryo.unpack(parcel)).toBe(unwritable);
    expectRefusal(() => structuredClone(parcel), { path: "Line.sku" });
  });

  test("carries the value as it is when it leaves, each time", () => {
    const kryo = newKryo();
    const value = line("tea", 1);
    const parcel = kryo.pack(value);
    structuredClone(parcel);
    value.quantity = 2;
    expect(kryo.unpack(structuredClone(parcel)).quantity).toBe(2);
  });

  test("is checked against the type each time that it is opened", () => {
    const kryo = newKryo();
    expectRefusal(() => kryo.unpack(structuredClone(kryo.pack(order())), Line), "wrong-type");
    expectRefusal(() => kryo.unpack(kryo.pack(order()), Line), "wrong-type");
  });
});

describe.for([{ version: "4" }, { io: "unsafe", byteOrder: "big" }, { variableLengthEncoding: false }])(
  "streams for %o",
  (options) => {
    const value = [1, 1.5, "x".repeat(40)];

    test("take the Kryo's options if they have none", () => {
      const kryo = newKryo(options);
      const output = new Output();
      kryo.writeClassAndObject(output, value);
      expect(hex(output.toBytes())).toBe(hex(kryo.write(value)));
      expect(kryo.readClassAndObject(new Input(output.toBytes()))).toEqual(value);
    });

    test("are refused once they hold bytes of other options", () => {
      const output = new Output();
      output.writeInt(1);
      expect(() => newKryo(options).writeClassAndObject(output, value)).toThrow(/kryo.newOutput\(\)/);
    });
  },
);
