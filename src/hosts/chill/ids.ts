// What chill 0.10 registers, in order. A class that is already registered keeps its id.
import { CHILL_JAVA_ROWS } from "../packs/chill-java.js";
import { type ScalaVersion, wrappersOf } from "../scala/hierarchy.js";
import { TUPLE_CLASSES } from "../scala/tuples.js";
import { names } from "../support/class-finder.js";

const immutable = (list: string): string[] => names("scala.collection.immutable.", list);

const pickFor = (version: ScalaVersion) => (in212: string, in213: string) => (version === "2.12" ? in212 : in213);

/** The classes of Scala that come before those of chill-java. Flink has them too. */
export function firstScalaNames(version: ScalaVersion): string[] {
  const pick = pickFor(version);
  return [
    ...names(wrappersOf(version), "SeqWrapper IteratorWrapper MapWrapper JListWrapper JMapWrapper"),
    ...names("scala.", "Some util.Left util.Right"),
    ...immutable(`Vector Set$Set1 Set$Set2 Set$Set3 Set$Set4 ${pick("HashSet$HashTrieSet", "HashSet")}`),
    ...immutable(`Map$Map1 Map$Map2 Map$Map3 Map$Map4 ${pick("HashMap$HashTrieMap", "HashMap")}`),
    ...immutable("Range$Inclusive NumericRange$Inclusive NumericRange$Exclusive"),
    ...names("scala.collection.mutable.", "BitSet HashMap HashSet"),
    `${wrappersOf(version)}IterableWrapper`,
    ...TUPLE_CLASSES.filter(({ provision }) => provision === "registered").map(({ javaClass }) => javaClass.name),
    ...names("scala.", "Symbol reflect.ClassTag runtime.BoxedUnit"),
  ];
}

export function chillClassNames(version: ScalaVersion): string[] {
  const pick = pickFor(version);
  return [
    ...firstScalaNames(version),
    ...CHILL_JAVA_ROWS.map(([{ javaClass }]) => javaClass.name),
    "com.esotericsoftware.kryo.serializers.ClosureSerializer$Closure",
    ...(version === "2.13" ? immutable("Range$Exclusive") : []),
    ...names("[", "B S I J F D Z C Ljava.lang.String; Ljava.lang.Object;"),
    ...names("java.lang.", "Class Object"),
    ...names(
      `scala.collection.mutable.${pick("WrappedArray", "ArraySeq")}$of`,
      "Byte Short Int Long Float Double Boolean Char Ref",
    ),
    "scala.None$",
    ...immutable("Queue Nil$ $colon$colon Range WrappedString TreeSet TreeMap"),
    ...names("scala.math.Ordering$", "Byte$ Short$ Int$ Long$ Float$ Double$ Boolean$ Char$ String$"),
    ...immutable(
      `Set$EmptySet$ ListSet$EmptyListSet$ ListSet$Node ${pick("HashSet$EmptyHashSet$ HashSet$HashSet1", "")}`,
    ),
    ...immutable(`Map$EmptyMap$ ${pick("HashMap$EmptyHashMap$ HashMap$HashMap1", "")}`),
    ...immutable("ListMap$EmptyListMap$ ListMap$Node Stream$Cons Stream$Empty$"),
    ...names("scala.", "runtime.VolatileByteRef math.BigDecimal"),
    ...immutable("Queue$EmptyQueue$"),
    ...immutable(
      pick("MapLike$$anon$1 MapLike$$anon$2 MapLike$ImmutableDefaultKeySet", "MapOps$ImmutableKeySet Vector0$ Vector1"),
    ),
  ];
}
