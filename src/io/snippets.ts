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
