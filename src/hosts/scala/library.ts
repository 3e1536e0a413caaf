import { type Infer, type JavaClass, PrimitiveClass, rawType, Type, type TypeLike } from "../../class-model.js";
import { declaring, type ListType, type MapType, type SetType } from "../support/families.js";
import type { HostClass } from "../support/host-class.js";
import { addConverters } from "./converters.js";
import { defineEnumeration, ENUMERATION_CLASSES } from "./enumeration.js";
import { Hierarchy, type ScalaVersion, scalaNameOf } from "./hierarchy.js";
import { defineObject, libraryObject } from "./objects.js";
import { EITHER, type Either, OPTION, OPTION_CLASSES, type Option } from "./option.js";
import { scalarClasses, scalarTypes } from "./scalars.js";
import { addSequences } from "./sequences.js";
import { addBitSets, addKeyed, addViews } from "./sets-and-maps.js";
import { ORDERING_CLASSES } from "./sorted.js";
import { TUPLE_CLASSES, tupleType } from "./tuples.js";

const UNIT = libraryObject("scala.runtime.BoxedUnit");

function describeLibrary(version: ScalaVersion) {
  const all = new Hierarchy(version);
  const seqs = addSequences(all);
  const sets = addKeyed(all, "Set");
  const maps = addKeyed(all, "Map");
  addViews(all, sets, maps);
  addConverters(all, seqs, sets, maps);
  const bitSet = addBitSets(all, sets);

  const arrayBacked = (head: JavaClass): ListType =>
    declaring(head, ({ parts: { javaClass, primitive, conversion } }) => {
      if (!(javaClass instanceof PrimitiveClass && primitive) || conversion) return undefined;
      const name = `${head.name}$of${scalaNameOf(javaClass)}`;
      return all.classes.find((known) => known.javaClass.name === name)?.javaClass;
    });

  const types = {
    ...scalarTypes,
    /** Declares a singleton `object`. */
    object: defineObject,
    /** Declares an `Enumeration` and its values. */
    enumeration: defineEnumeration,
    /** The type of a tuple with these elements, whose values are arrays. */
    tuple: tupleType,
    /** The value `()`. Its type is `unit.type`. */
    unit: UNIT.instance,
    /** `Option[T]`: a `Some` or `None`. */
    option: <T extends TypeLike>(value: T) => OPTION.of(value) as Type<Option<Infer<T>>, false>,
    /** `Either[L, R]`: a `Left` or a `Right`. */
    either: <L extends TypeLike, R extends TypeLike>(left: L, right: R) =>
      EITHER.of(left, right) as Type<Either<Infer<L>, Infer<R>>, false>,
    /** `Iterable[E]`, when it holds a sequence or a set. New values are Arrays, written as a List. */
    iterable: declaring<<E extends TypeLike>(element: E) => Type<Infer<E>[] | Set<Infer<E>>, false>>(
      all.iterable,
      seqs.list,
    ),
    /** `Seq[E]`, which is immutable from Scala 2.13. New values are written as a List. */
    seq: declaring<ListType>(all.is213 ? seqs.immutableSeq : seqs.seq, seqs.list),
    /** `IndexedSeq[E]`. New values are written as a Vector. */
    indexedSeq: declaring<ListType>(all.is213 ? seqs.immutableSeq : seqs.seq, seqs.vector),
    /** `List[E]`. */
    list: declaring<ListType>(seqs.list),
    /** `Vector[E]`. */
    vector: declaring<ListType>(seqs.vector),
    /** `immutable.Queue[E]`. */
    queue: declaring<ListType>(seqs.queue),
    /** `Range`, as its numbers. */
    range: rawType<number[]>(seqs.range),
    /** `immutable.ArraySeq[E]` in Scala 2.13, and `mutable.ArraySeq[E]` in 2.12. */
    arraySeq: arrayBacked(seqs.arraySeq),
    /** `Set[E]`. */
    set: declaring<SetType>(sets.immutable),
    /** `immutable.HashSet[E]`. */
    hashSet: declaring<SetType>(sets.hashed),
    /** `immutable.ListSet[E]`. */
    listSet: declaring<SetType>(sets.listed),
    /** `immutable.SortedSet[E]`. */
    sortedSet: declaring<SetType>(sets.sorted, sets.tree),
    /** `immutable.TreeSet[E]`. */
    treeSet: declaring<SetType>(sets.tree),
    /** `immutable.BitSet`. */
    bitSet: rawType<Set<number>>(bitSet),
    /** `Map[K, V]`. */
    map: declaring<MapType>(maps.immutable),
    /** `immutable.HashMap[K, V]`. */
    hashMap: declaring<MapType>(maps.hashed),
    /** `immutable.ListMap[K, V]`. */
    listMap: declaring<MapType>(maps.listed),
    /** `immutable.SortedMap[K, V]`. */
    sortedMap: declaring<MapType>(maps.sorted, maps.tree),
    /** `immutable.TreeMap[K, V]`. */
    treeMap: declaring<MapType>(maps.tree),
    /** The traits of `scala.collection`, which take mutable and immutable values alike. */
    collection: {
      seq: declaring<ListType>(seqs.seq, seqs.list),
      set: declaring<SetType>(sets.any, sets.immutable),
      map: declaring<MapType>(maps.any, maps.immutable),
    },
    /** The types of `scala.collection.mutable`. `wrappedArray` is called `ArraySeq` from Scala 2.13. */
    mutable: {
      buffer: declaring<ListType>(seqs.buffer, seqs.arrayBuffer),
      arrayBuffer: declaring<ListType>(seqs.arrayBuffer),
      listBuffer: declaring<ListType>(seqs.listBuffer),
      queue: declaring<ListType>(seqs.mutableQueue),
      wrappedArray: arrayBacked(seqs.wrappedArray),
      set: declaring<SetType>(sets.mutable, sets.mutableHashed),
      hashSet: declaring<SetType>(sets.mutableHashed),
      linkedHashSet: declaring<SetType>(sets.linked),
      map: declaring<MapType>(maps.mutable, maps.mutableHashed),
      hashMap: declaring<MapType>(maps.mutableHashed),
      linkedHashMap: declaring<MapType>(maps.linked),
    },
  };
  const classes: readonly HostClass[] = [
    ...all.classes,
    ...OPTION_CLASSES,
    ...TUPLE_CLASSES,
    ...ENUMERATION_CLASSES,
    ...ORDERING_CLASSES,
    ...scalarClasses(all.is213),
    { ...UNIT, provision: "registered" },
  ];
  return { version, types, classes, seq: seqs.seq };
}

/** The classes of one version of Scala, and the types that declare fields of them. */
export type ScalaLibrary = ReturnType<typeof describeLibrary>;

export const SCALA_212: ScalaLibrary = describeLibrary("2.12");
export const SCALA_213: ScalaLibrary = describeLibrary("2.13");

/** Scala's types, for fields and for `kryo.write`. */
export type ScalaTypes = ScalaLibrary["types"];

/** The types of Scala 2.12, for chill and Spark 3.5. */
export const scala212: ScalaTypes = SCALA_212.types;

/** The types of Scala 2.13, for chill and Spark. */
export const scala213: ScalaTypes = SCALA_213.types;
