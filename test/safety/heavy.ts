// Small inputs within all limits that may not fit the heap. heap.test.ts runs this under a small one.
import { defineClass, java, Kryo } from "kryo-ts";
import { bytesOf, link } from "./support.js";

const heavy = (name, make) =>
  defineClass(
    class {
      ballast = make();
    },
    { name: `safety.${name}`, final: true },
  );
heavy("Heavy", () => [new Map(), new Set()]);
heavy("Huge", () => new Array(50_000).fill(1.5));

const kryo = new Kryo();

/** A list of one class, whose elements all have the same bytes. */
const listOf = (type, size, element = []) =>
  bytesOf((output) => {
    kryo.writeClass(output, java.ArrayList);
    output.writeVarIntFlag(true, size + 1, true);
    output.writeByte(1);
    output.writeByte(1);
    output.writeAscii(type);
    output.writeBoolean(false);
    if (element.length > 0) output.writeBytes(Buffer.alloc(size * element.length, Uint8Array.from(element)));
  });

/** Each Link starts with its first field, which holds the next. */
const endlessChain = (size) => Buffer.alloc(3 * size, kryo.write(link(link())).subarray(0, 3));

const CASES = {
  "a million heavy constructors": () => listOf("safety.Heavy", 2 ** 20),
  "constructors of 400 kB": () => listOf("safety.Huge", 2 ** 20),
  "1.5 million empty maps": () => listOf("java.util.HashMap", 1.5e6, [1]),
  "3 million empty byte arrays": () => listOf("[B", 3e6, [1]),
  "a chain of 10 million": () => endlessChain(1e7),
  "500,000 empty maps": () => listOf("java.util.HashMap", 5e5, [1]),
  "500,000 empty maps again, over the garbage": () => listOf("java.util.HashMap", 5e5, [1]),
  "10 million integers": () => listOf("java.lang.Integer", 1e7, [1]),
};

function outcomeOf(bytes) {
  const result = kryo.tryRead(bytes);
  return result.ok ? result.value.length : result.error.code;
}

for (const [name, make] of Object.entries(CASES)) console.log(`${name}: ${outcomeOf(make())}`);

// A process that is nearly full by itself still reads what fits.
const kept = Array.from({ length: 200 }, () => new Array(2 ** 17).fill(1.5));
console.log(`beside ${kept.length} MB: ${kryo.read(listOf("java.util.HashMap", 2e4, [1])).length}`);
