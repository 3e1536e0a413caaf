import { java, t } from "kryo-ts";
import type { Suite, Target } from "../support/case.js";
import { jdkCases, withoutOuter } from "../support/jdk-cases.js";
import { Customer, Tier } from "../support/model.js";
import { scala } from "./scala.js";

/** Flink gives the id after the application's classes to a class that stands in for Avro's arrays. */
const AVRO = "org.apache.flink.api.java.typeutils.runtime.kryo.Serializers$DummyAvroRegisteredClass";

const CLASSES = {
  default: [Customer],
  registered: [java.List, t.string, java.UUID, Tier, "java.lang.Runnable", Customer],
  scala: [t.any],
};

const REFUSED = "fields, BigDecimal, HashSet of 1, keySet, mutable ArraySeq";
const REFUSED_FROM_2 = `trip, trip with objects, enumeration, two enumerations, symbols and strings, Regex, two Symbols,
Nil, List, two Nils, empty Queue, Queue, empty Stream, ListSet, empty ListSet, TreeSet, BitSet, reversed TreeSet,
TreeSet of doubles, large BitSet, empty BitSet, ListMap, empty ListMap, HashMap of 1, empty HashMap, TreeMap, Seq asJava,
Map asJava, List asScala, Set asScala, Map asScala, asJava, ArrayBuffer, ListBuffer, mutable Queue, mutable LinkedHashSet,
mutable LinkedHashMap, mutable TreeMap, mutable TreeSet, wrapped ints, wrapped doubles, wrapped longs, wrapped bytes,
wrapped booleans, wrapped chars, wrapped shorts, wrapped floats, wrapped strings, wrapped stops, wrapped objects`;

const targets = (line: string, version: string): Target[] => {
  const target = { host: `flink@${line}`, kind: "flink", version, scala: "2.12" } as const;
  return [
    { ...target, name: `flink-${line}` },
    { ...target, name: `flink-${line}-java`, without: /^flink-.*scala/, extra: true },
    { ...target, name: `flink-${line}-core`, without: /^flink-(.*scala|java|streaming)/, extra: true },
  ];
};

export const flink: Suite = {
  targets: [...targets("1.20", "1.20.1"), ...targets("2.3", "2.3.0"), targets("2.0", "2.0.0")[1]],
  settings: ({ name }, setup) => ({ classes: [...CLASSES[setup], AVRO], coreOnly: name.endsWith("-core") }),
  overrides: ({ name }) => (name === "flink-1.20-java" ? { defaultSerializer: "field" } : {}),
  cases(target, setup) {
    if (setup === "scala") return scala.cases(target, setup);
    return target.name === "flink-1.20" ? jdkCases : { ...jdkCases, "inner class": withoutOuter };
  },
  refusals({ version }, setup) {
    if (setup !== "scala") return {};
    const refused = `${REFUSED}${version.startsWith("2") ? `, ${REFUSED_FROM_2}` : ""}`.split(/,\s/);
    return {
      ...Object.fromEntries(refused.map((sample) => [sample, /by its private fields/])),
      NumericRange: /no class here/,
    };
  },
};
