import { nullRefused } from "../../graph/null-refused.js";
import type { Input, Output } from "../../io/index.js";
import { ANY } from "../../schema/arguments.js";
import { containerTypes } from "../../schema/jdk-containers.js";
import { recallHeader, recallKeys, recallValue, rememberHeader } from "../../schema/memory.js";
import type { KryoCalls, Serializer } from "../../schema/serializer.js";
import { t } from "../../schema/t.js";
import { Type } from "../../schema/type.js";
import { markNested, nested } from "../nested.js";
import { contentsOf, countCopy, fill } from "./contents.js";

type AnyMap = Map<unknown, unknown>;

/** The map behind a view, and the value that it gives to new keys. */
type Backing = [map: AnyMap, mappedValue: unknown];

function backingOf(view: Set<unknown>): Backing {
  const remembered = recallHeader(view);
  return Array.isArray(remembered) && remembered[0] instanceof Map ? (remembered as Backing) : [new Map(), true];
}

const mapTypes = new WeakMap<Type, Type<AnyMap>>();

/** It is kept, since each new type has to be resolved. */
function mapType({ args: [key = ANY] }: Type): Type<AnyMap> {
  const type =
    mapTypes.get(key) ?? new Type({ javaClass: containerTypes.ConcurrentHashMap.javaClass, args: [key, ANY] });
  mapTypes.set(key, type);
  return type;
}

const keySetView = /* @__PURE__ */ nested<Set<unknown>>({
  *write(kryo, output, view, type) {
    const [map, mappedValue] = backingOf(view);
    const keys = contentsOf(view, type);
    const isUnchanged = map.size === view.size && [...view].every((key) => map.has(key));
    const entries = Array.from(view, (key, index) => [
      keys[index],
      map.has(key) ? recallValue(map, key, map.get(key)) : (mappedValue ?? true),
    ]);
    yield kryo.writeClassAndObject(output, isUnchanged ? map : fill(new Map(), entries, type), mapType(type));
    yield kryo.writeClassAndObject(output, mappedValue);
  },
  *read(kryo, input, type) {
    const map = (yield kryo.readClassAndObject(input, mapType(type))) as AnyMap | null;
    if (map === null) throw nullRefused(mapType(type).javaClass);
    const view = new Set();
    countCopy(kryo, input, map, view);
    fill(view, recallKeys(map, type.args[0] ?? ANY), type);
    rememberHeader(view, [map, yield kryo.readClassAndObject(input, t.any.exact)]);
    return view;
  },
});

/** Kryo 5.7's `KeySetViewSerializer`, for what `ConcurrentHashMap.newKeySet()` returns. */
export class KeySetViewSerializer implements Serializer<Set<unknown>> {
  constructor() {
    if (new.target === KeySetViewSerializer) markNested(this);
  }

  write(kryo: KryoCalls, output: Output, view: Set<unknown>, type: Type): void {
    // biome-ignore lint/correctness/noVoidTypeReturn: the write may be pending
    return keySetView.write(kryo, output, view, type);
  }

  read(kryo: KryoCalls, input: Input, type: Type): Set<unknown> {
    return keySetView.read(kryo, input, type);
  }
}
