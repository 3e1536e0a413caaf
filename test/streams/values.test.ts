import { PassThrough, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import fc from "fast-check";
import { defineClass, Kryo, pipeValues, readValues, t, writeValues } from "kryo-ts";
import { describe, expect, test, vi } from "vitest";
import { backToBack, collect, Event, events, inPieces, kryo } from "./model.js";

const written = async (...args) => Buffer.concat(await collect(writeValues(...args)));
const FRAMINGS = [undefined, "int32", "varint"];

class Empty {}
defineClass(Empty, { id: 21 });

describe("reading", () => {
  test("gives the same values however the bytes are cut", async () => {
    const value = fc.oneof(fc.constant(null), fc.integer(), fc.string({ unit: "binary" }), fc.array(fc.string()));
    const options = fc.constantFrom({}, { version: "4" }, { defaultSerializer: { kind: "compatible", chunked: true } });
    const property = fc.asyncProperty(
      fc.array(value),
      options,
      fc.constantFrom(...FRAMINGS),
      fc.integer({ min: 1, max: 40 }),
      async (plain, settings, framing, size) => {
        const [own, values] = [new Kryo(settings), [...plain, ...events(2)]];
        const bytes = await written(own, values, { framing });
        expect(await collect(readValues(own, inPieces(bytes, size), { framing }))).toEqual(values);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 100 });
  });

  test.for(FRAMINGS)("passes large values among small ones with framing %s", async (framing) => {
    const values = [...events(9000), new Event(1, "x".repeat(3_000_000)), ...events(9000)];
    const bytes = await written(kryo, values, { framing });
    for (const size of [16_384, bytes.length]) {
      expect(
        backToBack(await collect(readValues(kryo, inPieces(bytes, size), { framing }))).equals(backToBack(values)),
      ).toBe(true);
    }
  });

  test("takes Node streams, web streams, whole bytes, and pieces that share one buffer", async () => {
    const bytes = backToBack(events(50));
    const shared = new Uint8Array(7);
    function* reusing() {
      for (const piece of inPieces(bytes, 7)) yield shared.subarray(0, piece.copy(shared));
    }
    const node = () => Readable.from(inPieces(bytes, 7));
    for (const source of [node(), Readable.toWeb(node()), bytes, new Uint8Array(bytes).buffer, reusing()]) {
      expect(await collect(readValues(kryo, source, { type: Event }))).toEqual(events(50));
    }
  });

  test("reads a value in many pieces only a few times over", async () => {
    const bytes = kryo.write(events(100_000));
    Event.made = 0;
    expect((await collect(readValues(kryo, inPieces(bytes, 256))))[0]).toHaveLength(100_000);
    // An attempt for each piece would make over 200 million.
    expect(Event.made).toBeLessThan(5_000_000);
  });

  test("gives a finished value while the source is quiet, and closes the source on leaving", async () => {
    const socket = new PassThrough({ objectMode: true });
    const bytes = kryo.write(events(5000));
    const values = readValues(kryo, socket);
    socket.write(bytes.subarray(0, -1));
    socket.write(bytes.subarray(-1));
    expect((await values.next()).value).toHaveLength(5000);
    await values.return();
    expect(socket.destroyed).toBe(true);
  });

  test("takes pieces only as values are asked for, and cancels a web stream", async () => {
    const calls = [];
    const pull = (controller) => controller.enqueue(kryo.write(calls.push("pull")));
    const stream = new ReadableStream({ pull, cancel: () => void calls.push("cancel") }, { highWaterMark: 0 });
    for await (const value of readValues(kryo, stream)) if (value === 2) break;
    expect([calls, stream.locked]).toEqual([["pull", "pull", "cancel"], false]);
  });

  test.for(FRAMINGS)(
    "gives the whole values of a cut stream, then its end's offset, with framing %s",
    async (framing) => {
      const bytes = (await written(kryo, events(20_000), { framing })).subarray(0, -1);
      const values = [];
      const error = await collect(readValues(kryo, inPieces(bytes, 1000), { framing }), values).catch((each) => each);
      expect([values.length, error.code]).toEqual([19_999, "truncated"]);
      expect(bytes.length - error.offset).toBeLessThan(25);
    },
  );

  test.for([
    ["leftover-bytes", "int32", "00000003 020200"],
    ["truncated", "int32", "00000001 02 02"],
    ["truncated", "int32", "0000"],
    ["limit", "int32", "ffffffff"],
    ["limit", "varint", "65"],
    ["limit", undefined, `03 ff7f ${"61".repeat(200)}`],
    ["option", "int16", ""],
  ])("gives %s with framing %s for %s", async ([code, framing, hex]) => {
    const pieces = inPieces(Buffer.from(hex.replaceAll(" ", ""), "hex"), 1);
    const strict = new Kryo({ limits: { maxBytes: 100 } });
    await expect(collect(readValues(strict, pieces, { framing }))).rejects.toMatchObject({ code });
  });

  test("refuses text, and passes on the source's own error", async () => {
    await expect(collect(readValues(kryo, Readable.from(["text"])))).rejects.toThrow(/without a text encoding/);
    await expect(collect(readValues(kryo, 5))).rejects.toMatchObject({ code: "wrong-type" });
    const failure = new Error("reset");
    await expect(collect(readValues(kryo, new PassThrough().destroy(failure)))).rejects.toBe(failure);
  });
});

describe("writing", () => {
  test("puts values back to back, or after their lengths", async () => {
    const hex = async (options) => (await written(kryo, [1, 2], options)).toString("hex");
    expect(await hex()).toBe("02020204");
    expect(await hex({ framing: "int32" })).toBe("000000020202000000020204");
    expect(await hex({ framing: "varint", type: t.int, withClass: false })).toBe("01020104");
  });

  test("needs framing for values that take no bytes", async () => {
    const options = { type: Empty, withClass: false };
    await expect(written(kryo, [new Empty()], options)).rejects.toMatchObject({ code: "unsupported" });
    await expect(collect(readValues(kryo, Uint8Array.of(1), options))).rejects.toMatchObject({ code: "unsupported" });
    const framed = { ...options, framing: "varint" };
    expect(await collect(readValues(kryo, await written(kryo, [new Empty()], framed), framed))).toEqual([new Empty()]);
  });

  test("gives what it has when the producer pauses", async () => {
    const producer = new PassThrough({ objectMode: true });
    const pieces = writeValues(kryo, producer);
    producer.write(1);
    expect((await pieces.next()).value).toEqual(kryo.write(1));
    producer.write(2);
    expect((await pieces.next()).value).toEqual(kryo.write(2));
    await pieces.return();
    expect(producer.destroyed).toBe(true);
  });

  test("gives the values before a bad one, and nothing of it", async () => {
    const pieces = [];
    const writing = collect(writeValues(kryo, [new Event(1), new Event(1.5)]), pieces);
    await expect(writing).rejects.toMatchObject({ code: "out-of-range", path: "Event.id" });
    expect(pieces).toEqual([kryo.write(new Event(1))]);
  });

  test.for(["Node", "web"])("goes at the pace of a %s stream", async (kind) => {
    let [taken, received, lead] = [0, 0, 0];
    function* values() {
      for (; taken < 2000; taken++) yield "x".repeat(997);
    }
    const receive = async (piece) => {
      await new Promise(setImmediate);
      lead = Math.max(lead, taken * 1000 - received);
      received += piece.length;
    };
    if (kind === "web") await pipeValues(kryo, values(), new WritableStream({ write: receive }));
    else
      await pipeline(
        writeValues(kryo, values()),
        new Writable({ write: (piece, _, done) => receive(piece).then(done) }),
      );
    expect(received).toBe(2_000_000);
    expect(lead).toBeLessThan(200_000);
  });

  test("aborts a web stream on failure", async () => {
    const abort = vi.fn();
    const error = await pipeValues(kryo, [{}], new WritableStream({ abort })).catch((each) => each);
    expect([error.name, abort.mock.calls]).toEqual(["KryoError", [[error]]]);
  });
});
