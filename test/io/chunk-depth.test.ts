import { defineClass, Input, Kryo, Output, t } from "kryo-ts";
import { expect, test } from "vitest";

const TOO_DEEP = expect.objectContaining({ code: "limit", message: expect.stringContaining("nest over 4,096 deep") });

class Link {
  next = null;
}
defineClass(Link, { id: 20, final: true, fields: { next: { tag: 1, type: t.ref(() => Link) } } });

const chunked = () => new Kryo({ defaultSerializer: { kind: "tagged", chunked: true } });

const chain = (length) => Array.from({ length }).reduce((next) => Object.assign(new Link(), { next }), null);

/** A chain with each field in one chunk, which no writer gives at this depth. */
function crafted(length) {
  const [code, count, tag, , ...rest] = chunked().write(chain(2));
  const head = rest.slice(0, rest.indexOf(count));
  let field = Buffer.of(0);
  for (let left = length; left > 0; left--) {
    const start = new Output(16);
    start.writeBytes(Uint8Array.of(...(left > 1 ? head : [code]), count, tag));
    start.writeVarInt(field.length, true);
    field = Buffer.concat([start.toBytes(), field, Buffer.of(0)]);
  }
  return field;
}

test.for([Input, Output])("chunked streams nest 4,096 deep, and no deeper", (Stream) => {
  let stream = new Stream();
  for (let level = 0; level < 4096; level++) stream = stream.chunked();
  expect(() => stream.chunked()).toThrow(TOO_DEEP);
});

test("a chain that is too deep for chunks is refused, and works without them", () => {
  const kryo = chunked();
  expect(() => kryo.write(chain(10_000))).toThrow(TOO_DEEP);
  expect(kryo.read(kryo.write(chain(20)))).toEqual(chain(20));
  expect(new Kryo().read(new Kryo().write(chain(10_000)))).toBeInstanceOf(Link);
});

test("bytes that nest chunks too deep are refused", () => {
  const kryo = chunked();
  expect(() => kryo.read(crafted(10_000))).toThrow(TOO_DEEP);
  expect(kryo.read(crafted(100))).toEqual(chain(100));
});
