// The serializers of com.twitter:chill-java, which take the place of Kryo's for some classes of the JDK.

import {
  java,
  plain,
  readText,
  type Serializer,
  type Type,
  URISerializer,
  wrapperSerializer,
} from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { InetSocketAddress, JavaSerializer, netTypes } from "../../object-stream/index.js";
import { BitSet, Instant, Pattern, SqlDate, SqlTime, Timestamp, UUID } from "../../values/index.js";
import { arraysAsList, countedAfterComparator } from "../support/counted.js";
import { idOnly, packEntry, type Row } from "./pack.js";

const bitSet = plain<BitSet>(
  (output, { words }) => {
    output.writeInt(words.length, true);
    for (const word of words) output.writeLong(word);
  },
  (input) => {
    const size = input.readInt(true) >>> 0;
    input.require(size * 8);
    return new BitSet(new BigInt64Array(size).map(() => input.readLong()));
  },
);

const pattern = plain<Pattern>(
  (output, { pattern, flags }) => {
    if (flags !== 0) {
      throw new KryoError(
        "out-of-range",
        "chill would drop the flags of this Pattern. Put them inside it, as in (?i).",
      );
    }
    output.writeString(pattern);
  },
  (input) => new Pattern(readText(input)),
);

const milliseconds = <T extends SqlDate | SqlTime>(valueClass: new (time: bigint) => T): Serializer<T> =>
  plain(
    (output, value) => output.writeLong(value.epochMilli, true),
    (input) => new valueClass(input.readLong(true)),
  );

const timestamp = plain<Timestamp>(
  (output, value) => {
    output.writeLong(value.epochMilli, true);
    output.writeInt(value.nano, true);
  },
  (input) => new Timestamp(new Instant(Instant.ofEpochMilli(input.readLong(true)).epochSecond, input.readInt(true))),
);

const uuid = plain<UUID>(
  (output, value) => {
    output.writeLong(value.mostSigBits, false);
    output.writeLong(value.leastSigBits, false);
  },
  (input) => new UUID(input.readLong(false), input.readLong(false)),
);

/** Only the name is written, which the JVM resolves again. */
const socketAddress = plain<InetSocketAddress>(
  (output, { hostName, address, port }) => {
    output.writeString(hostName ?? address?.address ?? null);
    output.writeInt(port, true);
  },
  (input) => new InetSocketAddress(readText(input), input.readInt(true)),
);

const around = ({ javaClass }: Type): Serializer => wrapperSerializer(javaClass);

/** In the order of `PackageRegistrar.all`. */
const ROWS = {
  ArraysAsList: [java.ArraysAsList, arraysAsList],
  BitSet: [java.BitSet, bitSet],
  PriorityQueue: [java.PriorityQueue, countedAfterComparator(null)],
  Regex: [java.Pattern, pattern],
  SqlDate: [java.SqlDate, milliseconds(SqlDate)],
  SqlTime: [java.SqlTime, milliseconds(SqlTime)],
  Timestamp: [java.Timestamp, timestamp],
  URI: [java.URI, new URISerializer()],
  InetSocketAddress: [netTypes.InetSocketAddress, socketAddress],
  UUID: [java.UUID, uuid],
  Locale: [java.Locale, new JavaSerializer()],
  SimpleDateFormat: idOnly("java.text.SimpleDateFormat", "Keep its pattern instead, or make the field transient."),
  UnmodifiableCollection: [java.UnmodifiableCollection, around(java.ArrayList)],
  UnmodifiableRandomAccessList: [java.UnmodifiableRandomAccessList, around(java.ArrayList)],
  UnmodifiableList: [java.UnmodifiableList, around(java.LinkedList)],
  UnmodifiableMap: [java.UnmodifiableMap, around(java.HashMap)],
  UnmodifiableSet: [java.UnmodifiableSet, around(java.HashSet)],
  UnmodifiableSortedMap: [java.UnmodifiableSortedMap, around(java.TreeMap)],
  UnmodifiableSortedSet: [java.UnmodifiableSortedSet, around(java.TreeSet)],
} satisfies Record<string, Row>;

export const CHILL_JAVA_ROWS: readonly Row[] = Object.values(ROWS);

/** The serializers of `com.twitter:chill-java`, for `kryo.use`, each under its name in Java without `Serializer`. */
export const chillJava = {
  /** `ArraysAsListSerializer`. */
  ArraysAsList: packEntry([ROWS.ArraysAsList]),
  /** `BitSetSerializer`. */
  BitSet: packEntry([ROWS.BitSet]),
  /** `PriorityQueueSerializer`. */
  PriorityQueue: packEntry([ROWS.PriorityQueue]),
  /** `RegexSerializer`. */
  Regex: packEntry([ROWS.Regex]),
  /** `SqlDateSerializer`. */
  SqlDate: packEntry([ROWS.SqlDate]),
  /** `SqlTimeSerializer`. */
  SqlTime: packEntry([ROWS.SqlTime]),
  /** `TimestampSerializer`. */
  Timestamp: packEntry([ROWS.Timestamp]),
  /** `URISerializer`. */
  URI: packEntry([ROWS.URI]),
  /** `InetSocketAddressSerializer`. */
  InetSocketAddress: packEntry([ROWS.InetSocketAddress]),
  /** `UUIDSerializer`. */
  UUID: packEntry([ROWS.UUID]),
  /** `LocaleSerializer`. */
  Locale: packEntry([ROWS.Locale]),
  /** `SimpleDateFormatSerializer`. It only takes its id. */
  SimpleDateFormat: packEntry([ROWS.SimpleDateFormat]),
  /** `UnmodifiableCollectionSerializer`. */
  UnmodifiableCollection: packEntry([ROWS.UnmodifiableCollection]),
  /** `UnmodifiableListSerializer`. */
  UnmodifiableList: packEntry([ROWS.UnmodifiableRandomAccessList, ROWS.UnmodifiableList]),
  /** `UnmodifiableMapSerializer`. */
  UnmodifiableMap: packEntry([ROWS.UnmodifiableMap]),
  /** `UnmodifiableSetSerializer`. */
  UnmodifiableSet: packEntry([ROWS.UnmodifiableSet]),
  /** `UnmodifiableSortedMapSerializer`. */
  UnmodifiableSortedMap: packEntry([ROWS.UnmodifiableSortedMap]),
  /** `UnmodifiableSortedSetSerializer`. */
  UnmodifiableSortedSet: packEntry([ROWS.UnmodifiableSortedSet]),
  /** `PackageRegistrar.all()`. */
  all: packEntry(CHILL_JAVA_ROWS),
};
