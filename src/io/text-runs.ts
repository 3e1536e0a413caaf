// What a runtime may do faster than a loop over a string's units.

/** The part of an Input that decoding needs. */
export interface TextSource {
  readonly buffer: Uint8Array;
  readonly stop: number;
  cursor: number;
  /** The range of the buffer that has been copied elsewhere. It is emptied when the bytes change. */
  readonly window: { copiedStart: number; copiedEnd: number };
}

export interface Runs {
  /** Puts the text, which must fit, in the scratch units. */
  loadUnits(text: string, length: number): void;
  /** The first `count` of the scratch units, lone surrogates included. */
  textOfUnits(count: number): string;
  /** The low seven bits of each byte, for at most as many bytes as there are scratch units. */
  textOfLowBits(buffer: Uint8Array, start: number, end: number): string;
  /** The text of the bytes if they are all ASCII, and if there is a fast way to find out. */
  textIfAscii(buffer: Uint8Array, start: number, end: number): string | undefined;
  /** Puts text where there is room for three bytes a unit, and gives the position after it, or -1 to decline. */
  encodeRun(text: string, length: number, buffer: Uint8Array, position: number): number;
  /** Consumes `count` units, unless it declines, as it does where they are broken or cut off. */
  decodeRun(input: TextSource, count: number): string | undefined;
}
