import { describe, KryoError } from "./errors.js";

/** A release of Kryo, such as `"5.6.2"` or `"2.21"`, or the start of one, such as `"4"`, for the newest that matches. */
export type Version = string | number;

/** What only some releases have. `framing` is chunks and `readUnknown` for the tagged and compatible serializers. */
export type Feature =
  | "versionSerializer"
  | "enumNameSerializer"
  | "recordSerializer"
  | "extendedFieldNames"
  | "fixedWidthFields"
  | "framing"
  | "genericsSwitch"
  | "serializeTransient";

/** What differs between the releases of Kryo. */
export interface Format {
  /** The full name of the release. */
  readonly version: string;
  /** The release as one ordered number: 5.6.2 is 50602. */
  readonly release: number;
  /** Whether `new Kryo()` tracks references. */
  readonly references: boolean;
  /** Whether `new Kryo()` uses generic arguments to leave out classes. */
  readonly optimizedGenerics: boolean;
  /** Whether standard streams put the low byte of a fixed-width number first. */
  readonly littleEndian: boolean;
  /** Whether there are byte buffer and unsafe streams. */
  readonly hasUnsafeStreams: boolean;
  /** Whether an unsafe stream writes a single `char` in the machine's byte order. */
  readonly ordersUnsafeChars: boolean;
  /** Whether flushing a chunked stream also flushes the stream around it. */
  readonly cascadesChunks: boolean;
  /** Whether the streams are those that Kryo 5 rewrote, with other defaults and other ends of chunks. */
  readonly modernStreams: boolean;
  /** The longest string that is written as ASCII with no length. */
  readonly longestAscii: number;
  /** Whether id 9 belongs to void. */
  readonly registersVoid: boolean;
  /** Whether enum constants take reference numbers. */
  readonly tracksEnums: boolean;
  /** Whether containers, tagged and versioned classes add one to their count and write null as zero. */
  readonly countsEncodeNull: boolean;
  /** Whether a collection writes a class that all its elements share only once. */
  readonly sharesElementClass: boolean;
  /** Whether tagged fields go in the order of their tags, not of their names. */
  readonly ordersByTag: boolean;
  /** Whether int and long fields follow the stream's variable-length switch. */
  readonly fieldsFollowStream: boolean;
  /** Whether a tag can be `annexed`. */
  readonly annexesTags: boolean;
  /** Whether the strings of a `String[]` take reference numbers. */
  readonly tracksStringArrays: boolean;
  /** Whether an enum that goes by its constant's name gives that name a reference number. */
  readonly tracksEnumNames: boolean;
  /** Whether a sorted map's comparator takes a reference number. */
  readonly tracksComparators: boolean;
  /** Whether a record writes the class of a component that is not final. */
  readonly opensRecords: boolean;
  /**
   * How far generic arguments reach. `direct`: from a field to its container. `scoped`: also to the fields of a generic
   * class, whose variables go by their bare names. `nested`: also to containers inside containers.
   */
  readonly generics: "direct" | "scoped" | "nested";
  /** With scoped generics: whether a class without type parameters uses the arguments of its `extends` clause. */
  readonly inheritsArguments: boolean;
  /** With scoped generics: whether a variable that a class does not declare is looked up in the objects around it. */
  readonly chainsScopes: boolean;
  /** With nested generics: whether a `T[]` is taken for an array, and not for a `T`. */
  readonly resolvesArrays: boolean;
  /** Whether dates and calendars always write their times as varints, whatever the stream's switch. */
  readonly varintTimes: boolean;
  /** Whether a StringBuilder or StringBuffer is written as any string, with no length if it is short ASCII. */
  readonly buildersAsStrings: boolean;
  /** Whether a Locale's language and country are written as ASCII with no length. */
  readonly asciiLocales: boolean;
  /** Which Class values are followed by a flag that tells a primitive from its wrapper. */
  readonly flagsPrimitives: "none" | "all" | "primitives";
  /** Whether a HashMap or HashSet is read into a table that was sized for its entries. */
  readonly presizesHashTables: boolean;
  /**
   * Whether `new Kryo()` has serializers for a group of JDK classes. `java8` is java.time, Optional, URL and Charset.
   * `kryo5` is BitSet, PriorityQueue, ConcurrentSkipListMap, and `List.of` with its kin.
   */
  readonly serializers: Readonly<Record<"treeSetAndLocale" | "java8" | "kryo5", boolean>>;
  /** Which settings and serializers for users' classes the release has. */
  readonly offers: Readonly<Record<Feature, boolean>>;
  /** Whether a JavaSerializer keeps one object stream for a whole graph. */
  readonly sharesObjectStreams: boolean;
  /** Whether transient fields are written only by the field serializer, and after all others. */
  readonly transientsLast: boolean;
  /** Whether the compatible serializer by default writes each field in chunks, rather than after its class. */
  readonly chunksCompatibleFields: boolean;
}

const RELEASES = `2.20 2.21 2.21.1 2.22 2.23.0 2.23.1 2.24.0 3.0.0 3.0.1 3.0.2 3.0.3 4.0.0 4.0.1 4.0.2 4.0.3
5.0.0 5.0.1 5.0.2 5.0.3 5.0.4 5.1.0 5.1.1 5.2.0 5.2.1 5.3.0 5.4.0 5.5.0 5.6.0 5.6.1 5.6.2 5.7.0 5.7.1`.split(/\s/);

const formats = new Map<string, Format>();

/** The format of a release. */
export function formatOf(version: Version = "5"): Format {
  const wanted = String(version).replace(/\.x$/, "");
  const name = RELEASES.includes(wanted) ? wanted : RELEASES.findLast((known) => known.startsWith(`${wanted}.`));
  if (name === undefined) {
    throw new KryoError("option", `version is ${describe(version)}. Use one of ${RELEASES.join(", ")}, or 3, 4 or 5.`);
  }
  const format = formats.get(name) ?? describeRelease(name);
  formats.set(name, format);
  return format;
}

function describeRelease(version: string): Format {
  const [major = 0, minor = 0, patch = 0] = version.split(".").map(Number);
  const release = major * 10000 + minor * 100 + patch;
  const modern = major >= 5;
  return {
    version,
    release,
    references: !modern,
    optimizedGenerics: major !== 4,
    littleEndian: modern,
    hasUnsafeStreams: release >= 22200,
    ordersUnsafeChars: major >= 3,
    cascadesChunks: major >= 4,
    modernStreams: modern,
    longestAscii: modern ? 32 : 63,
    registersVoid: !modern && release >= 22200,
    tracksEnums: !modern,
    countsEncodeNull: modern,
    sharesElementClass: modern,
    ordersByTag: major === 4,
    fieldsFollowStream: !modern,
    annexesTags: !modern && release >= 40001,
    tracksStringArrays: release >= 22300,
    tracksEnumNames: !modern,
    tracksComparators: release >= 22200,
    opensRecords: release >= 50200,
    generics: modern ? "nested" : release >= 22200 ? "scoped" : "direct",
    inheritsArguments: release >= 30002,
    chainsScopes: major < 4,
    resolvesArrays: release >= 50500,
    varintTimes: modern,
    buildersAsStrings: modern,
    asciiLocales: release >= 30000,
    flagsPrimitives: modern ? "primitives" : release >= 22200 ? "all" : "none",
    presizesHashTables: modern,
    serializers: { treeSetAndLocale: release >= 22300, java8: major >= 4, kryo5: modern },
    offers: {
      versionSerializer: release >= 30001,
      enumNameSerializer: release >= 30003,
      recordSerializer: release >= 50100,
      extendedFieldNames: major >= 4,
      fixedWidthFields: modern,
      framing: modern,
      genericsSwitch: major >= 4,
      serializeTransient: major >= 4,
    },
    sharesObjectStreams: release >= 22300,
    transientsLast: !modern,
    chunksCompatibleFields: !modern,
  };
}
