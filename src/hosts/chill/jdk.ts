// chill's own serializers for JDK classes, which take the place of Kryo's.
import { KryoError } from "../../errors.js";
import { JavaClass } from "../../schema/java-class.js";
import { containerTypes } from "../../schema/jdk-containers.js";
import { recallComparator, recallHeader, rememberComparator, rememberHeader } from "../../schema/memory.js";
import type { Serializer } from "../../schema/serializer.js";
import { rawType, type Type } from "../../schema/type.js";
import { JavaSerializer, jdkTypes, URISerializer } from "../../serializers/jdk/index.js";
import { plain, readText } from "../../serializers/jdk/jdk-class.js";
import { BitSet, Instant, Pattern, SqlDate, SqlTime, Timestamp, UUID } from "../../values/index.js";
import type { HostClass } from "../support/host-class.js";
import {
  fill,
  membersOf,
  memberType,
  present,
  readMembers,
  readSize,
  startContainer,
  writeMembers,
} from "../support/members.js";
import { OpaqueClass } from "../support/unsupported.js";
import { wrapperSerializer } from "../support/wrapper.js";

const arraysAsList: Serializer<unknown[]> = {
  write(kryo, output, list, type) {
    const remembered = recallHeader(list);
    output.writeInt(list.length, true);
    kryo.writeClass(output, rawType(remembered instanceof JavaClass ? remembered : memberType(type).javaClass));
    writeMembers(kryo, output, membersOf(list), memberType(type));
  },
  read(kryo, input, type) {
    const size = readSize(kryo, input);
    const list = startContainer(kryo, type.javaClass) as unknown[];
    rememberHeader(list, present(kryo.readClass(input), "the class of the elements").javaClass);
    return fill(list, readMembers(kryo, input, size, memberType(type)));
  },
};

const priorityQueue: Serializer<unknown[]> = {
  write(kryo, output, queue, type) {
    kryo.writeClassAndObject(output, recallComparator(queue));
    output.writeInt(queue.length, true);
    writeMembers(kryo, output, membersOf(queue), memberType(type));
  },
  read(kryo, input, type) {
    const queue = startContainer(kryo, type.javaClass) as unknown[];
    rememberComparator(queue, kryo.readClassAndObject(input, memberType(rawType(type.javaClass))));
    return fill(queue, readMembers(kryo, input, readSize(kryo, input), memberType(type)));
  },
};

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

const around = ({ javaClass }: Type): Serializer => wrapperSerializer(javaClass);

const SERIALIZERS: readonly [Type, Serializer][] = [
  [containerTypes.ArraysAsList, arraysAsList],
  [containerTypes.PriorityQueue, priorityQueue],
  [jdkTypes.BitSet, bitSet],
  [jdkTypes.Pattern, pattern],
  [jdkTypes.SqlDate, milliseconds(SqlDate)],
  [jdkTypes.SqlTime, milliseconds(SqlTime)],
  [jdkTypes.Timestamp, timestamp],
  [jdkTypes.URI, new URISerializer()],
  [jdkTypes.UUID, uuid],
  [jdkTypes.Locale, new JavaSerializer()],
  [containerTypes.UnmodifiableCollection, around(containerTypes.ArrayList)],
  [containerTypes.UnmodifiableRandomAccessList, around(containerTypes.ArrayList)],
  [containerTypes.UnmodifiableList, around(containerTypes.LinkedList)],
  [containerTypes.UnmodifiableSet, around(containerTypes.HashSet)],
  [containerTypes.UnmodifiableSortedSet, around(containerTypes.TreeSet)],
  [containerTypes.UnmodifiableMap, around(containerTypes.HashMap)],
  [containerTypes.UnmodifiableSortedMap, around(containerTypes.TreeMap)],
];

export const JDK_CLASSES: readonly HostClass[] = [
  ...SERIALIZERS.map(([{ javaClass }, serializer]): HostClass => ({ javaClass, serializer, provision: "registered" })),
  { javaClass: new OpaqueClass("java.text.SimpleDateFormat", JavaSerializer) },
];
