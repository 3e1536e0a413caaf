// What kryo-serializers has for the classes of the JDK.

import {
  java,
  PatternSerializer,
  plain,
  readText,
  URISerializer,
  UUIDSerializer,
  wrapperSerializer,
} from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { BitSet, Calendar, TimeZone } from "../../values/index.js";
import { arraysAsList } from "../support/counted.js";
import { type Prefix, prefixed } from "../support/prefixed.js";
import { byOrdinals } from "./enum-containers.js";
import { idOnly, type PackEntry, packEntry, type Row, single } from "./pack.js";

/** One byte for each bit. */
const bitSet = plain<BitSet>(
  (output, bits) => {
    const { words } = bits;
    const length =
      words.length && (words.length - 1) * 64 + BigInt.asUintN(64, words[words.length - 1]).toString(2).length;
    const flags = new Uint8Array(length);
    for (const bit of bits) flags[bit] = 1;
    output.writeInt(length, true);
    output.writeBytes(flags);
  },
  (input) => {
    const flags = input.readBytes(input.readInt(true) >>> 0);
    const words = new BigInt64Array(Math.ceil(flags.length / 64));
    for (const [bit, flag] of flags.entries()) if (flag === 1) words[bit >> 6] |= 1n << BigInt(bit & 63);
    return new BitSet(words);
  },
);

const gregorianCalendar = plain<Calendar>(
  (output, calendar) => {
    if (calendar.gregorianChange !== new Calendar(0, calendar.timeZone).gregorianChange) {
      throw new KryoError("out-of-range", "kryo-serializers would drop this Calendar's gregorianChange. Leave it out.");
    }
    output.writeLong(calendar.epochMilli, true);
    output.writeBoolean(calendar.lenient);
    output.writeInt(calendar.firstDayOfWeek, true);
    output.writeInt(calendar.minimalDaysInFirstWeek, true);
    output.writeString(calendar.timeZone.text);
  },
  (input) => {
    const time = input.readLong(true);
    const settings = {
      lenient: input.readBoolean(),
      firstDayOfWeek: input.readInt(true),
      minimalDaysInFirstWeek: input.readInt(true),
    };
    return new Calendar(time, new TimeZone(readText(input)), settings);
  },
);

/** The classes inside new views, by the end of the view's name. A view's position here precedes what it wraps. */
const VIEWS = {
  Collection: java.ArrayList,
  RandomAccessList: java.ArrayList,
  List: java.LinkedList,
  Set: java.HashSet,
  SortedSet: java.TreeSet,
  Map: java.HashMap,
  SortedMap: java.TreeMap,
};

function views(kind: "Unmodifiable" | "Synchronized"): PackEntry {
  const rows = Object.entries(VIEWS).map(([name, usual], position): Row => {
    const before: Prefix = {
      write: (_kryo, output) => output.writeInt(position, true),
      read(_kryo, input) {
        if (input.readInt(true) === position) return;
        throw new KryoError("malformed", `This ${kind}${name} was not written by kryo-serializers. Check the set-up.`);
      },
    };
    return [java[`${kind}${name as keyof typeof VIEWS}`], prefixed(before, wrapperSerializer(usual.javaClass))];
  });
  return packEntry(rows);
}

/** The entries for the JDK's classes, which are the same in all releases. */
export const JDK_ENTRIES = {
  ArraysAsList: single(java.ArraysAsList, arraysAsList),
  BitSet: single(java.BitSet, bitSet),
  CollectionsEmptyList: single(java.EmptyList, "default"),
  CollectionsEmptyMap: single(java.EmptyMap, "default"),
  CollectionsEmptySet: single(java.EmptySet, "default"),
  CollectionsSingletonList: single(java.SingletonList, "default"),
  CollectionsSingletonMap: single(java.SingletonMap, "default"),
  CollectionsSingletonSet: single(java.SingletonSet, "default"),
  EnumMap: single(java.EnumMap, byOrdinals),
  EnumSet: single(java.EnumSet, byOrdinals),
  GregorianCalendar: single(java.GregorianCalendar, gregorianCalendar),
  JdkProxy: packEntry([
    idOnly("java.lang.reflect.InvocationHandler", "Replace the proxy with a plain object in Java."),
  ]),
  Regex: single(java.Pattern, new PatternSerializer()),
  SynchronizedCollections: views("Synchronized"),
  UnmodifiableCollections: views("Unmodifiable"),
  URI: single(java.URI, new URISerializer()),
  UUID: single(java.UUID, new UUIDSerializer()),
};
