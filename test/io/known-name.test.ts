import { expect, test } from "vitest";
import { Input, Output } from "../../src/io/index.js";
import { KnownName } from "../../src/io/known-name.js";

const NAMES = ["ab", "abc", "abcd", "abcde", "abcdf", "xbcde", "java.util.ArrayList", "java.util.ArrayList$Itr"];

function ascii(name) {
  const output = new Output();
  output.writeAscii(name);
  return output.toBytes();
}

test.for(NAMES)("%s is written as writeAscii writes it, where it fits", (name) => {
  const [known, output] = [new KnownName(name), new Output(name.length * 2 - 1)];
  expect([known.put(output), known.put(output), output.toBytes()]).toEqual([true, false, ascii(name)]);
});

test.for([0, 1000])("a name takes only its own bytes, and only whole, with %i bytes after them", (padding) => {
  for (const written of NAMES) {
    const bytes = Buffer.concat([Buffer.of(0), ascii(written), Buffer.alloc(padding)]);
    expect(new KnownName(written).take(new Input(bytes, 1, written.length - 1))).toBe(false);
    for (const name of NAMES) {
      const input = new Input(bytes, 1);
      expect([new KnownName(name).take(input), input.position()]).toEqual(
        name === written ? [true, name.length + 1] : [false, 1],
      );
    }
  }
});

test.for(["", "a", "Größe"])("%j is left to the string methods", (name) => {
  const known = new KnownName(name);
  expect([known.put(new Output()), known.take(new Input(Uint8Array.of(0xe1, 0, 0, 0, 0)))]).toEqual([false, false]);
});
