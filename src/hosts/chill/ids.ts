// What chill 0.10 registers, in order. A class that is already registered keeps its id.
import { type ScalaVersion, wrappersOf } from "../scala/hierarchy.js";
import { TUPLE_CLASSES } from "../scala/tuples.js";

/** The words of `list`, each after `prefix`. */
export const names = (prefix: string, list: string): string[] =>
  list
    .trim()
    .split(/\s+/)
    .map((name) => prefix + name);

const immutable = (list: string): string[] => names("scala.collection.immutable.", list);

export function chillClassNames(version: ScalaVersion): string[] {
  const pick = (in212: string, in213: string): string => (version === "2.12" ? in212 : in213);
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
    ...names("java.", "util.Arrays$ArrayList util.BitSet util.PriorityQueue util.regex.Pattern sql.Date sql.Time"),
    ...names("java.", "sql.Timestamp net.URI net.InetSocketAddress util.UUID util.Locale text.SimpleDateFormat"),
    ...names("java.util.Collections$Unmodifiable", "Collection RandomAccessList List Map Set SortedMap SortedSet"),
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
