// Source text for generated code. An engine inlines only so many calls into one function, and tags would use them up.

const isOneByte = (value: number): boolean => (value & 0x7f) === value;

/** A statement that does `output.writeVarInt(value, true)`. */
export function writeConstantSnippet(value: number): string {
  const call = `output.writeVarInt(${value}, true);`;
  return isOneByte(value)
    ? `if (output.cursor < output.capacity) output.buffer[output.cursor++] = ${value}; else ${call}`
    : call;
}

/** An expression that consumes the varint `value` and is true, if that plainly comes next in `input`. It may miss it. */
export function takeConstantSnippet(value: number): string {
  return isOneByte(value)
    ? `(input.cursor < input.stop && input.buffer[input.cursor] === ${value} && ++input.cursor > 0)`
    : "false";
}
