import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { Input, InputChunked, Output, OutputChunked, resolveStreamOptions } from "../../src/io/index.js";
import { Slab } from "../../src/io/slab.js";
import { unhex } from "../support/kryo.js";

const inputOf = (text) => new Input(unhex(text));
const failure = (code, more = {}) => expect.objectContaining({ name: "KryoError", code, ...more });

describe("Output", () => {
  test.for([
    ["out-of-range", "writeByte", 256],
    ["out-of-range", "writeByte", -129],
    ["out-of-range", "writeShort", 65536],
    ["out-of-range", "writeInt", 2 ** 31],
    ["out-of-range", "writeVarInt", 1.5, true],
    ["out-of-range", "writeVarInt", Number.NaN, true],
    ["out-of-range", "writeInt", 1, 5],
    ["out-of-range", "writeLong", 2n ** 63n],
    ["out-of-range", "writeVarLong", -(2n ** 63n) - 1n, false],
    ["out-of-range", "writeVarLong", 0.5, false],
    ["out-of-range", "writeVarFloat", 3e9, 1, true],
    ["out-of-range", "writeVarDouble", Number.NaN, 1, true],
    ["out-of-range", "writeAscii", "é"],
    ["out-of-range", "writeBytes", new Uint8Array(2), 1, 2],
    ["out-of-range", "writeInts", [1.5], 0, 1, true],
    ["wrong-type", "writeInt", 1n],
    ["wrong-type", "writeByte", "1"],
    ["wrong-type", "writeLong", "1"],
    ["wrong-type", "writeBoolean", 1],
    ["wrong-type", "writeDouble", null],
    ["wrong-type", "writeChar", "😀"],
    ["wrong-type", "writeString", 5],
    ["wrong-type", "writeBytes", [1]],
    ["wrong-type", "writeDoubles", ["1"]],
    ["wrong-type", "writeInts", null],
  ])("gives %s for %s(%s), and writes nothing", ([code, method, ...args]) => {
    const output = new Output();
    expect(() => output[method](...args)).toThrow(failure(code));
    expect(output.total()).toBe(0);
  });

  test("gives results that share no buffer", () => {
    const output = new Output();
    output.writeInt(1);
    const bytes = output.toBytes();
    output.reset();
    output.writeInt(2);
    expect([bytes, bytes.buffer.byteLength]).toEqual([unhex("01000000"), 4]);
  });

  test("gives away a huge buffer only if it is its own and exactly full", () => {
    const large = new Uint8Array(2 ** 25).fill(1);
    for (const [output, isGiven] of [
      [new Output(), true],
      [new Output(new Uint8Array(large.length)), false],
    ]) {
      output.writeBytes(large);
      const buffer = output.getBuffer();
      const bytes = output.takeBytes();
      output.writeByte(2);
      expect([bytes === buffer, Buffer.compare(bytes, large), output.toBytes()]).toEqual([isGiven, 0, unhex("02")]);
    }
  });

  test("gives pooled results that share slabs, and never overwrites one", () => {
    const [output, slab] = [new Output(), new Slab()];
    const contents = Array.from({ length: 600 }, (_, index) => new Uint8Array((index * 37) % 300).fill(index));
    const results = [...contents, new Uint8Array(4096), new Uint8Array(4097)].map((bytes) => {
      output.writeBytes(bytes);
      return slab.takeBytes(output);
    });
    expect(results.splice(-2).map(({ buffer }) => buffer.byteLength)).toEqual([16384, 4097]);
    expect(Buffer.concat(results).equals(Buffer.concat(contents))).toBe(true);
    expect(results.filter(({ byteOffset }) => byteOffset % 8 !== 0)).toEqual([]);
    expect(new Set(results.map(({ buffer }) => buffer)).size).toBe(6);
  });

  test.for(["", "07"])("starts a new slab for %j after one was transferred", (hex) => {
    const [output, slab] = [new Output(), new Slab()];
    const { buffer } = slab.takeBytes(output);
    structuredClone(buffer, { transfer: [buffer] });
    output.writeBytes(unhex(hex));
    expect(slab.takeBytes(output)).toEqual(unhex(hex));
  });

  test("writes a long whole when its sink writes longs of its own", () => {
    const pieces = [];
    const write = (bytes) => pieces.push(...bytes) + new Output().writeLong(1n);
    const output = new Output({ write }, 9);
    for (const value of [2n ** 40n, -1n]) output.writeVarLong(value, true);
    output.flush();
    expect(new Uint8Array(pieces)).toEqual(unhex("808080808020 ffffffffffffffffff"));
  });

  test("gives a sink bytes that it may keep", () => {
    const pieces = [];
    const output = new Output({ write: (bytes) => pieces.push(bytes) }, 2);
    output.writeBytes(unhex("010203"));
    output.flush();
    expect(pieces).toEqual([unhex("0102"), unhex("03")]);
    expect(new Output(undefined, 10).getBuffer()).toHaveLength(10);
  });

  test("keeps this message, and hides an earlier one, when the position moves", () => {
    const output = new Output();
    output.writeString("a secret");
    output.reset();
    output.setPosition(2);
    output.writeByte(9);
    output.setPosition(0);
    output.writeByte(7);
    output.setPosition(4);
    expect(output.toBytes()).toEqual(unhex("07000900"));
  });

  test("writes a range of an array, and one NaN for all payloads", () => {
    const doubles = new Float64Array(unhex("1111111111111111 010000000000f8ff 000000000000f03f").buffer);
    const output = new Output();
    output.writeDoubles(doubles, 1, 1);
    output.writeDoubles(doubles.subarray(1), 1);
    output.writeFloats(new Float32Array(unhex("0100c0ff").buffer));
    expect(output.toBytes()).toEqual(unhex("000000000000f87f 000000000000f03f 0000c07f"));
  });

  test("has a variable-length switch", () => {
    const output = new Output();
    output.setVariableLengthEncoding(false);
    expect([output.writeInt(1, true), output.intLength(1, true), output.longLength(1n, true)]).toEqual([4, 4, 8]);
    expect(output.mode).toBe(resolveStreamOptions({ variableLengthEncoding: false }));
  });
});

describe("Input", () => {
  test("takes every holder of bytes", () => {
    const { buffer } = unhex("ff0102");
    const holders = [new Uint8Array(buffer, 1), Buffer.from(buffer, 1), new DataView(buffer, 1), buffer.slice(1)];
    const foreign = runInNewContext("[Uint8Array.of(1, 2), Uint8Array.of(1, 2).buffer]");
    for (const bytes of [...holders, ...foreign]) expect(new Input(bytes).readShort()).toBe(0x201);
    expect(() => new Input("0102")).toThrow(/without a text encoding/);
    expect(() => new Input(buffer, 2, 2)).toThrow(failure("out-of-range"));
  });

  test("copies the bytes that it reads from a Buffer", () => {
    const buffer = Buffer.alloc(100, 1);
    const bytes = new Input(buffer).readBytes(99);
    buffer.fill(0);
    expect([bytes, bytes.buffer.byteLength]).toStrictEqual([new Uint8Array(99).fill(1), 99]);
  });

  test.for([
    ["02", "readBoolean"],
    ["ffffffff1f", "readVarInt", true],
    ["ffffffff3f", "readVarIntFlag", true],
    ["82 80", "readString"],
    ["83 f09f9880", "readString"],
    ["82 c341", "readString"],
    ["82 e4b841", "readString"],
    ["ffffffff1f", "readString"],
    [`${"01".repeat(40)}ffffffff1f${"01".repeat(400)}`, "readInts", 64, true],
    ["00", "readBytes", -1],
    ["00", "readDoubles", -1],
    ["00", "skip", -1],
  ])("finds %s malformed in %s", ([hex, method, ...args]) => {
    expect(() => inputOf(hex)[method](...args)).toThrow(failure("malformed"));
  });

  test.for(["Bytes", "Ints", "Longs", "Shorts", "Floats", "Doubles", "Chars", "Booleans"])(
    "checks the count of read%s before it allocates",
    (name) => {
      const read = () => inputOf("0000")[`read${name}`](2 ** 31 - 1, name === "Bytes" ? 0 : true);
      expect(read).toThrow(failure("truncated", { offset: 0 }));
    },
  );

  test("grows a source's buffer only as bytes arrive", () => {
    const whole = inputOf("ffffffff0f 6162");
    const input = new Input({ read: (target) => whole.read(target) });
    expect(() => input.readString()).toThrow(failure("truncated"));
    expect(input.getBuffer().length).toBe(65536);
  });

  test("points a Node stream to readValues", () => {
    expect(() => new Input(Readable.from([])).end()).toThrow(/readValues/);
  });

  test("looks ahead without consuming", () => {
    expect(["", "80", "8001", "8080808080"].map((hex) => inputOf(hex).canReadInt())).toEqual([
      false,
      false,
      true,
      true,
    ]);
    expect([8, 9].map((size) => inputOf("80".repeat(size)).canReadLong())).toEqual([false, true]);
    const input = inputOf("8105");
    expect([input.readVarIntFlag(), input.take(5), input.take(0x81), input.position()]).toEqual([true, false, true, 1]);
    expect([input.read(), input.read(), input.take(0), input.end()]).toEqual([5, -1, false, true]);
  });

  test("moves within its buffer, and sees changed bytes after a reset", () => {
    const bytes = unhex("61e2 63e4");
    const input = new Input(bytes);
    input.setLimit(2);
    expect([input.readString(), input.end(), input.limit()]).toEqual(["ab", true, 2]);
    bytes[0] = 0x78;
    input.reset();
    expect(input.readString()).toBe("xb");
    input.release();
    expect(input.getBuffer()).toHaveLength(0);
  });
});

describe("chunks", () => {
  test("are skipped whether unread or partly read", () => {
    const input = inputOf("020102 0103 00  0104 0105 00  00  0106 00");
    const chunks = new InputChunked(input);
    chunks.nextChunk();
    expect([chunks.readByte(), chunks.rest()]).toEqual([4, unhex("05")]);
    chunks.nextChunk();
    expect(chunks.end()).toBe(true);
    chunks.nextChunk();
    expect([chunks.readByte(), input.end()]).toEqual([6, true]);
  });

  test("report offsets in the outermost input", () => {
    const inner = inputOf("02 0201  04 02 0103 00  00").chunked().chunked();
    const offsets = [1, 2, 3].map(() => [inner.readByte(), inner.offset()]);
    expect(offsets.slice(0, 2)).toEqual([
      [1, 4],
      [2, 6],
    ]);
    expect(() => inner.readByte()).toThrow(failure("malformed", { offset: 7 }));
  });

  test("start clean after a failure", () => {
    const output = new Output();
    output.chunked().chunked().writeString("abandoned");
    output.reset();
    const inner = output.chunked().chunked();
    inner.writeByte(1);
    inner.endChunk();
    expect(output.toBytes()).toEqual(unhex("020101"));
  });

  test("refuse a size that a number does not fit in", () => {
    expect(() => new OutputChunked(new Output(), 4).writeDouble(1)).toThrow(failure("limit"));
    expect(() => new OutputChunked(new Output(), 0).writeBytes(unhex("01"))).toThrow(failure("limit"));
  });
});

describe("options", () => {
  test("give one mode for equal settings", () => {
    const mode = resolveStreamOptions({ version: "4", io: "unsafe" });
    expect(mode).toMatchObject({ version: "4.0.3", byteOrder: "little", variableLengthEncoding: false });
    expect(new Output(0, -1, { version: "4.0.3", io: "unsafe", byteOrder: "little" }).mode).toBe(mode);
  });

  test.for([
    ["io", { version: "2.21", io: "unsafe" }],
    ["io", { io: "fast" }],
    ["byteOrder", { byteOrder: "big" }],
    ["byteOrder", { io: "bytebuffer", byteOrder: "big" }],
    ["byteOrder", { version: "4", byteOrder: "little" }],
    ["variableLengthEncoding", { version: "4", variableLengthEncoding: false }],
    ["variableLengthEncoding", { variableLengthEncoding: "no" }],
  ])("refuse %s by name in %j", ([name, options]) => {
    expect(() => resolveStreamOptions(options)).toThrow(failure("option", { message: expect.stringContaining(name) }));
  });
});
