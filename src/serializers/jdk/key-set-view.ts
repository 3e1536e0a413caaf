import { nullRefused } from "../../graph/null-refused.js";
import type { Input, Output } from "../../io/index.js";
import { ANY } from "../../schema/arguments.js";
import { containerTypes } from "../../schema/jdk-containers.js";
import { recallHeader, recallKeys, recallMember, rememberHeader, rememberKey } from "../../schema/memory.js";
import type { KryoCalls, Serializer } from "../../schema/serializer.js";
import { t } from "../../schema/t.js";
import { Box, type Type, unbox } from "../../schema/type.js";

/** The map behind a view, and the value that it gives to new keys. */
type Backing = [map: Map<unknown, unknown>, mappedValue: unknown];

function backingOf(view: Set<unknown>): Backing {
  const remembered = recallHeader(view);
  return Array.isArray(remembered) && remembered[0] instanceof Map ? (remembered as Backing) : [new Map(), true];
}

const mapType = ({ args: [key = ANY] }: Type): Type<Map<unknown, unknown>> =>
  containerTypes.ConcurrentHashMap.of(key, ANY);

/** Kryo 5.7's `KeySetViewSerializer`, for what `ConcurrentHashMap.newKeySet()` returns. */
export class KeySetViewSerializer implements Serializer<Set<unknown>> {
  write(kryo: KryoCalls, output: Output, view: Set<unknown>, type: Type): void {
    const [map, mappedValue] = backingOf(view);
    const unchanged = map.size === view.size && [...view].every((key) => map.has(key));
    const entries = recallKeys(view).map((key): [unknown, unknown] => {
      const plain = unbox(key);
      return [key, map.has(plain) ? recallMember(map, plain, map.get(plain)) : (mappedValue ?? true)];
    });
    kryo.writeClassAndObject(output, unchanged ? map : new Map(entries), mapType(type));
    kryo.writeClassAndObject(output, mappedValue);
  }

  read(kryo: KryoCalls, input: Input, type: Type): Set<unknown> {
    const map = kryo.readClassAndObject(input, mapType(type));
    if (map === null) throw nullRefused(mapType(type).javaClass);
    const view = new Set(map.keys());
    for (const key of recallKeys(map)) if (key instanceof Box) rememberKey(view, key);
    rememberHeader(view, [map, kryo.readClassAndObject(input, t.any.exact)]);
    return view;
  }
}
