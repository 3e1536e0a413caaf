// The serializers that Kryo ships but `new Kryo()` does not use. Register them wherever the Java side does.
import { KryoError } from "../../errors.js";
import type { Input, Output } from "../../io/index.js";
import type { KryoCalls, Serializer } from "../../schema/serializer.js";
import type { Type } from "../../schema/type.js";
import {
  AtomicBoolean,
  AtomicInteger,
  AtomicLong,
  AtomicReference,
  Instant,
  Pattern,
  Timestamp,
  URI,
  UUID,
} from "../../values/index.js";
import { markNested } from "../nested.js";
import { holderSerializer } from "./holders.js";
import { readText } from "./jdk-class.js";

/** Kryo's `UUIDSerializer`: 16 bytes. */
export class UUIDSerializer implements Serializer<UUID> {
  write(_kryo: KryoCalls, output: Output, value: UUID): void {
    output.writeLong(value.mostSigBits);
    output.writeLong(value.leastSigBits);
  }

  read(_kryo: KryoCalls, input: Input): UUID {
    return new UUID(input.readLong(), input.readLong());
  }
}

/** Kryo's `URISerializer`. */
export class URISerializer implements Serializer<URI> {
  write(_kryo: KryoCalls, output: Output, value: URI): void {
    output.writeString(value.text);
  }

  read(_kryo: KryoCalls, input: Input): URI {
    return new URI(readText(input));
  }
}

/** Kryo's `PatternSerializer`. */
export class PatternSerializer implements Serializer<Pattern> {
  write(_kryo: KryoCalls, output: Output, value: Pattern): void {
    output.writeString(value.pattern);
    output.writeInt(value.flags, true);
  }

  read(_kryo: KryoCalls, input: Input): Pattern {
    return new Pattern(readText(input), input.readInt(true));
  }
}

/** Kryo's `TimestampSerializer`, which keeps nanoseconds. The default one keeps milliseconds. */
export class TimestampSerializer implements Serializer<Timestamp> {
  write(_kryo: KryoCalls, output: Output, value: Timestamp): void {
    output.writeVarLong(value.epochSecond * 1000n, true);
    output.writeVarInt(value.nano, true);
  }

  read(_kryo: KryoCalls, input: Input): Timestamp {
    const { epochSecond, nano } = Instant.ofEpochMilli(input.readVarLong(true));
    if (nano)
      throw new KryoError("malformed", "TimestampSerializer writes whole seconds first. Check that Java uses it.");
    return new Timestamp(new Instant(epochSecond, input.readVarInt(true)));
  }
}

/** Kryo's `AtomicBooleanSerializer`. */
export class AtomicBooleanSerializer implements Serializer<AtomicBoolean> {
  write(_kryo: KryoCalls, output: Output, { value }: AtomicBoolean): void {
    output.writeBoolean(value);
  }

  read(_kryo: KryoCalls, input: Input): AtomicBoolean {
    return new AtomicBoolean(input.readBoolean());
  }
}

/** Kryo's `AtomicIntegerSerializer`. */
export class AtomicIntegerSerializer implements Serializer<AtomicInteger> {
  write(_kryo: KryoCalls, output: Output, { value }: AtomicInteger): void {
    output.writeInt(value);
  }

  read(_kryo: KryoCalls, input: Input): AtomicInteger {
    return new AtomicInteger(input.readInt());
  }
}

/** Kryo's `AtomicLongSerializer`. */
export class AtomicLongSerializer implements Serializer<AtomicLong> {
  write(_kryo: KryoCalls, output: Output, { value }: AtomicLong): void {
    output.writeLong(value);
  }

  read(_kryo: KryoCalls, input: Input): AtomicLong {
    return new AtomicLong(input.readLong());
  }
}

const atomicReference = /* @__PURE__ */ holderSerializer<AtomicReference>(AtomicReference);

/** Kryo's `AtomicReferenceSerializer`. */
export class AtomicReferenceSerializer implements Serializer<AtomicReference> {
  constructor() {
    if (new.target === AtomicReferenceSerializer) markNested(this);
  }

  write(kryo: KryoCalls, output: Output, value: AtomicReference, type: Type): void {
    // biome-ignore lint/correctness/noVoidTypeReturn: the write may be pending
    return atomicReference.write(kryo, output, value, type);
  }

  read(kryo: KryoCalls, input: Input, type: Type): AtomicReference {
    return atomicReference.read(kryo, input, type);
  }
}
