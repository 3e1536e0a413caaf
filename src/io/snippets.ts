// Source text for generated code. An engine inlines only so many calls into one function, and tags would use them up.

function varintBytes(value: number): number[] {
  return value >>> 7 === 0 ? [value] : [(value & 0x7f) | 0x80, ...varintBytes(value >>> 7)];
}

/** A statement that does `output.writeVarInt(value, true)`. */
export function writeConstantSnippet(value: number): string {
  const call = `output.writeVarInt(${value}, true);`;
  return varintBytes(value).length === 1
    ? `if (output.cursor < output.capacity) output.buffer[output.cursor++] = ${value}; else ${call}`
    : call;
}

/** An expression that consumes the varint `value` and is true, if that comes next in the buffer of `input`. */
export function takeConstantSnippet(value: number): string {
  const bytes = varintBytes(value);
  const at = (index: number): string => (index === 0 ? "input.cursor" : `input.cursor + ${index}`);
  const matches = bytes.map((byte, index) => `input.buffer[${at(index)}] === ${byte}`).join(" && ");
  return `(${at(bytes.length - 1)} < input.stop && ${matches} && (input.cursor += ${bytes.length}) > 0)`;
}

/** The values below this take one byte, with or without a flag. */
export const SMALL = 64;

const flagBit = (flag: boolean | undefined): number => (flag ? 0x80 : 0);

/** A statement that writes the variable `count`: with `writeVarIntFlag`, or without a flag with `writeVarInt`. */
export function writeCountSnippet(flag: boolean | undefined): string {
  const call = flag === undefined ? "writeVarInt(count, true)" : `writeVarIntFlag(${flag}, count, true)`;
  return `if (count < ${SMALL} && output.cursor < output.capacity) output.buffer[output.cursor++] = count | ${flagBit(flag)}; else output.${call};`;
}

/** An expression for the count that comes next in the buffer, if it is small and has this flag, or else SMALL or more. */
export function peekCountSnippet(flag: boolean | undefined): string {
  return `(input.cursor < input.stop ? input.buffer[input.cursor] ^ ${flagBit(flag)} : ${SMALL})`;
}

/** A statement that consumes the count that was peeked at. */
export const TAKE_COUNT_SNIPPET = "input.cursor++;";
