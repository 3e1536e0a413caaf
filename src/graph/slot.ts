import type { Input, Output } from "../io/index.js";

/** A place for a value, such as a field or an element: all that it takes on the wire, markers included. */
export interface Slot {
  readonly write: (output: Output, value: unknown) => void;
  readonly read: (input: Input) => unknown;
  /** Whether reading may give a Box, which the value's container has to open and remember. */
  readonly boxes: boolean;
  /** Whether a value may take no bytes. */
  readonly mayBeEmpty: boolean;
}

/** The body of an instance of one class: what Java's serializer writes. */
export interface Codec {
  write(output: Output, value: never): void;
  /** `id` is the instance's reference number. A codec announces the instance under it before reading its children. */
  read(input: Input, id: number): unknown;
}

/** What can be known of a serializer before its fields or elements are resolved. */
export interface CodecSource {
  /** Whether the codec encodes null itself. */
  readonly acceptsNull: boolean;
  /** Whether a body may take no bytes. */
  readonly mayBeEmpty: boolean;
  /** Whether its values are no objects, and it refuses wrong ones itself. */
  readonly checksScalars?: boolean;
  create(): Codec;
}

/** A codec that is made when the first value needs it, so that classes can contain each other. */
export class Plan {
  readonly acceptsNull: boolean;
  readonly mayBeEmpty: boolean;
  readonly checksScalars: boolean;
  write: (output: Output, value: unknown) => void;
  read: (input: Input, id: number) => unknown;

  constructor(source: CodecSource) {
    this.acceptsNull = source.acceptsNull;
    this.mayBeEmpty = source.mayBeEmpty;
    this.checksScalars = source.checksScalars === true;
    let codec: Codec | undefined;
    // Each direction is taken only when needed, because taking it may generate code.
    this.write = (output, value) => {
      codec ??= source.create();
      this.write = codec.write as Plan["write"];
      this.write(output, value);
    };
    this.read = (input, id) => {
      codec ??= source.create();
      this.read = codec.read;
      return this.read(input, id);
    };
  }
}
