// An array class has no declared serialVersionUID, so Java derives one from a SHA-1 digest of its name and modifiers.
import { BlockWriter } from "./binary.js";

const FINAL_AND_ABSTRACT = 0x410;
const PUBLIC = 0x001;

/** Takes any class of the user's to be public, which is safe: Java does not check an array's number as it reads. */
export function arrayUid(name: string): bigint {
  const writer = new BlockWriter();
  writer.writeString(name);
  writer.writeInt(FINAL_AND_ABSTRACT | (name.endsWith("ConcurrentHashMap$Segment;") ? 0 : PUBLIC));
  return sha1(writer.toBytes()).getBigInt64(0, true);
}

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** Web Crypto has only an asynchronous one. */
function sha1(message: Uint8Array): DataView {
  const padded = new Uint8Array(((message.length + 72) >> 6) << 6);
  const view = new DataView(padded.buffer);
  padded.set(message);
  padded[message.length] = 0x80;
  view.setUint32(padded.length - 4, message.length * 8);
  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];
  for (let start = 0; start < padded.length; start += 64) {
    const words: number[] = [];
    let [a, b, c, d, e] = state;
    for (let step = 0; step < 80; step++) {
      words[step] =
        step < 16
          ? view.getInt32(start + 4 * step)
          : rotate(words[step - 3] ^ words[step - 8] ^ words[step - 14] ^ words[step - 16], 1);
      const round = Math.floor(step / 20);
      const mixed = round === 0 ? (b & c) | (~b & d) : round === 2 ? (b & c) | (b & d) | (c & d) : b ^ c ^ d;
      const constant = [0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6][round];
      [a, b, c, d, e] = [(rotate(a, 5) + mixed + e + constant + words[step]) | 0, a, rotate(b, 30), c, d];
    }
    state = [a, b, c, d, e].map((word, index) => (word + state[index]) | 0);
  }
  for (const [index, word] of state.entries()) view.setInt32(4 * index, word);
  return view;
}
