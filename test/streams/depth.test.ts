import { defineClass, Kryo, readValues, t, writeValues } from "kryo-ts";
import { expect, test } from "vitest";
import { collect, inPieces } from "./model.js";

const DEPTH = 1_000_000;

class Link {
  static made = 0;
  number = Link.made++;
  next = null;
}
defineClass(Link, { id: 22, fields: { number: t.int, next: t.ref(() => Link) } });

function chain(length) {
  let head = null;
  for (let number = length; number > 0; number--) head = Object.assign(new Link(), { number, next: head });
  return head;
}

/** How many links are numbered in order from the head on. */
function lengthOf(head) {
  let length = 0;
  for (let link = head; link?.number === length + 1; link = link.next) length++;
  return length;
}

test.for([undefined, "varint"])(
  "a chain of a million is read only a few times over, with framing %s",
  { timeout: 120_000 },
  async (framing) => {
    const kryo = new Kryo();
    const bytes = Buffer.concat(await collect(writeValues(kryo, [chain(2), chain(DEPTH), chain(3)], { framing })));
    Link.made = 0;
    const values = await collect(readValues(kryo, inPieces(bytes, 4096), { framing }));
    expect(values.map(lengthOf)).toEqual([2, DEPTH, 3]);
    // An attempt for each piece would make over 500 million.
    expect(Link.made).toBeLessThan(framing ? DEPTH + 6 : DEPTH * 10);
  },
);

test("a stream that ends deep inside a value gives a short error", async () => {
  const kryo = new Kryo();
  const bytes = kryo.write(chain(50_000)).subarray(0, 100_000);
  const error = await collect(readValues(kryo, inPieces(bytes, 4096))).catch((each) => each);
  expect([error.code, error.message.length < 1000]).toEqual(["truncated", true]);
});
