// Small inputs that ask for much. heap.test.ts runs this under a small heap, and it prints how each one ended.
import { deflateRawSync } from "node:zlib";
import { DeflateSerializer, defineClass, java, Kryo, t } from "kryo-ts";
import { bytesOf, Empty, Link, lenient, link } from "./support.js";

const outcomeOf = (result) => (result.ok ? "value" : result.error.code);

const Hollow = defineClass(class {}, {
  name: "safety.Hollow",
  id: 32,
  final: true,
  fields: Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`f${index}`, { type: Empty, notNull: true }])),
});

/** A list of one class, whose elements take no bytes. */
const emptyElements = (type, size) => (output, kryo) => {
  kryo.writeClass(output, java.ArrayList);
  output.writeVarIntFlag(true, size + 1, true);
  kryo.writeClass(output, type);
  if (type !== null) output.writeBoolean(false);
};

/** Containers inside each other, which all claim the same 500,000 bytes for their elements. */
const nestedSizes = (type, writeSize) => (output, kryo) => {
  for (let level = 0; level < 1000; level++) {
    kryo.writeClass(output, type);
    writeSize(output, 500_001);
  }
  output.writeBytes(new Uint8Array(500_000));
};

function read(write, kryo = new Kryo()) {
  kryo.register(java.ArrayList);
  kryo.register(java.HashMap);
  kryo.register(t.array(t.any));
  return outcomeOf(kryo.tryRead(bytesOf(write, kryo)));
}

function deflateBomb() {
  const kryo = new Kryo().use((it) => it.register(t.bytes, 40, new DeflateSerializer()));
  // Blocks that are flushed in full can be repeated.
  const megabyte = deflateRawSync(new Uint8Array(2 ** 20), { finishFlush: 3 });
  return read((output) => {
    kryo.writeClass(output, t.bytes);
    const chunks = output.chunked(256);
    for (let count = 0; count < 4096; count++) chunks.writeBytes(megabyte);
    chunks.endChunk();
  }, kryo);
}

/** Each level is in two chunks, so a reader that joins them would hold 600 copies. */
function nestedChunks() {
  const options = { defaultSerializer: { kind: "tagged", chunked: true, chunkSize: 600_000 } };
  const level = new Kryo(options).write(link()).subarray(0, 3);
  let bytes = new Kryo().write(new Uint8Array(1e6));
  for (let depth = 0; depth < 600; depth++) {
    bytes = bytesOf((output) => {
      output.writeBytes(level);
      const chunks = output.chunked(600_000);
      chunks.writeBytes(bytes);
      chunks.endChunk();
      output.writeBytes(Uint8Array.of(2, 1, 0, 0));
    });
  }
  return outcomeOf(new Kryo(options).tryRead(bytes, Link));
}

function heapSize() {
  gc();
  return process.memoryUsage().heapUsed;
}

/** Whatever an instance remembered about names in the data would add up. */
function newNames(write, kryo = new Kryo({ defaultSerializer: "compatible" })) {
  const outcomes = new Set();
  const before = heapSize();
  for (let count = 0; count < 100; count++) {
    outcomes.add(outcomeOf(kryo.tryRead(bytesOf((output) => write(output, kryo, `a${count}`.padEnd(100_000, "é€"))))));
  }
  return heapSize() - before > 5e6 ? `kept by ${kryo.constructor.name}` : [...outcomes].join();
}

const CASES = {
  "two billion nulls": () => read(emptyElements(null, 2e9)),
  "two billion objects without fields": () => read(emptyElements(Empty, 2e9)),
  "a million objects without fields": () => read(emptyElements(Empty, 1e6)),
  "a million objects of 50 objects without fields": () => read(emptyElements(Hollow, 1e6)),
  "lists of a million nulls": () =>
    outcomeOf(new Kryo().tryRead(lenient().write(new Array(40).fill(new Array(1e6).fill(null))))),
  "nested sizes of lists": () =>
    read(nestedSizes(java.ArrayList, (output, size) => output.writeVarIntFlag(false, size, true))),
  "nested sizes of arrays": () => read(nestedSizes(t.array(t.any), (output, size) => output.writeVarInt(size, true))),
  "nested sizes of maps": () => read(nestedSizes(java.HashMap, (output, size) => output.writeVarInt(size >> 1, true))),
  "4 GB deflated": deflateBomb,
  "nested chunks": nestedChunks,
  "new class names": () =>
    newNames((output, _kryo, name) => {
      output.writeBytes(Uint8Array.of(1, 0));
      output.writeString(name);
    }),
  "new class literals": () =>
    newNames((output, kryo, name) => {
      kryo.writeClass(output, java.Class);
      output.writeBytes(Uint8Array.of(1, 1));
      output.writeString(name);
    }),
  "new field names": () =>
    newNames((output, kryo, name) => {
      kryo.writeClass(output, Link);
      output.writeVarInt(1, true);
      output.writeString(name);
      output.writeByte(0);
    }),
};

for (const [name, run] of Object.entries(CASES)) {
  console.log(`${name}: ${run()}`);
}
console.log(`peak: ${process.resourceUsage().maxRSS < 500_000 ? "under" : "over"} 500 MB`);
