// The JDK's base types, a bare Object, and comparators.

import { ENUM } from "../../schema/enum-class.js";
import { JavaClass, OBJECT } from "../../schema/java-class.js";
import { rememberComparator } from "../../schema/memory.js";
import { CHAR_SEQUENCE, NUMBER } from "../../schema/primitives.js";
import { registry } from "../../schema/registry.js";
import { t } from "../../schema/t.js";
import { rawType, type Type } from "../../schema/type.js";
import {
  CaseInsensitiveComparator,
  JavaObject,
  NullComparator,
  ReverseComparator,
  ReversedComparator,
} from "../../values/index.js";
import { jdkEnum } from "./enums.js";
import { describeClass, jdkClass } from "./jdk-class.js";

const layout = { fields: {} };

// OBJECT stands for "anything" in declarations, so instances are written as a second class that shares its name and id.
const bare = registry.claimValues(
  describeClass("lang.Object", JavaObject, undefined, { layout, registeredAs: OBJECT }),
);
OBJECT.definition.standIn = bare.definition.standIn;

const parent = registry.addBuiltIn(new JavaClass({ name: "java.util.Comparator", kind: "abstract" }));

/** An interface that so many classes implement that every class is taken to. */
const common = (name: string): Type<unknown, false> =>
  rawType(registry.addBuiltIn(new JavaClass({ name: `java.${name}`, kind: "abstract", open: true })));

/** Base types, which matter as the elements of arrays, and comparators. */
export const objectTypes = {
  Number: rawType(NUMBER),
  CharSequence: rawType(CHAR_SEQUENCE),
  Enum: rawType(ENUM),
  Comparable: common("lang.Comparable"),
  Serializable: common("io.Serializable"),
  Cloneable: common("lang.Cloneable"),
  Iterable: common("lang.Iterable"),
  Temporal: common("time.temporal.Temporal"),
  /** List it in the `implements` option of a comparator of your own. */
  Comparator: rawType(parent),
  ReverseComparator: jdkClass("util.Collections$ReverseComparator", ReverseComparator, undefined, { parent, layout }),
  CaseInsensitiveComparator: jdkClass("lang.String$CaseInsensitiveComparator", CaseInsensitiveComparator, undefined, {
    parent,
    layout,
  }),
  /** What `reversed()` gives. */
  ReversedComparator: jdkClass("util.Collections$ReverseComparator2", ReversedComparator, undefined, {
    parent,
    layout: { fields: { cmp: rawType(parent) }, inPlace: true },
  }),
  /** What `Comparator.nullsFirst` and `nullsLast` give. */
  NullComparator: jdkClass("util.Comparators$NullComparator", NullComparator, undefined, {
    final: true,
    parent,
    layout: { fields: { nullFirst: t.boolean, real: rawType(parent) }, inPlace: true },
  }),
  /** What `Comparator.naturalOrder()` gives: an enum with the one constant `INSTANCE`. */
  NaturalOrderComparator: jdkEnum("util.Comparators$NaturalOrderComparator", "INSTANCE", parent),
};

/**
 * Gives a container the comparator to write with it as a TreeSet, TreeMap, PriorityQueue or ConcurrentSkipListMap.
 * Returns the container. The comparator only runs in Java.
 */
export function withComparator<C extends unknown[] | Set<unknown> | Map<unknown, unknown>>(
  container: C,
  comparator: object | null,
): C {
  rememberComparator(container, comparator);
  return container;
}
