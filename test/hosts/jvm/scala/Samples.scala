package hosts

import com.acme._
import java.{util => ju}
import scala.collection.JavaConverters._
import scala.collection.{immutable, mutable}

object Samples {
  def trip(id: Long): Trip = Trip(
    id,
    if (id % 2 == 0) None else Some("driver " + id),
    Some(2.0),
    List(Stop("Zürich", 5), Stop("東京", id.toInt)),
    Map("base" -> 250L, "distance" -> id),
    (47.5, 8.25),
    Color.Green,
    if (id % 3 == 0) Cash else Card("4111"))

  def vector(size: Int): AnyRef = Vector.tabulate(size)(identity)

  private val fields = Fields(
    List(1.toShort), Nil, Nil, Vector(1L, 2L), immutable.Queue(1), Set(1.5f), immutable.HashSet(1, 2),
    immutable.HashMap("a" -> 1), immutable.ListMap("b" -> 2), immutable.TreeSet(3, 1, 2), immutable.TreeMap("d" -> 4, "c" -> 3),
    immutable.SortedSet("f", "e"), mutable.Buffer(1), mutable.ArrayBuffer(2), mutable.ListBuffer(3), mutable.Set(4),
    mutable.Map("g" -> 1.0), Right(7), ("h", 8L), (9, "i", true), Some(None), Symbol("a"), Priority.High, BigInt(10),
    BigDecimal("1.50"), 1 to 3, mutable.HashSet(5), mutable.HashMap(6 -> 7), mutable.LinkedHashSet(8), mutable.LinkedHashMap(9 -> 10),
    mutable.Queue(11), immutable.ListSet(12), immutable.SortedMap(13 -> 14), immutable.BitSet(15, 70), Vector(16), List(17),
    Map(18 -> 19), "j+".r, Tuple1("k"))

  private def numbered(size: Int) = (1 to size).map(n => ("k" + n, n))

  private def values = Seq[(String, Any)](
    "trip" -> trip(1), "trip with objects" -> trip(6), "fields" -> fields, "customer" -> Customer.of(7, "Ada"),
    "object" -> Cash, "enumeration" -> Color.Blue, "two enumerations" -> List(Color.Red, Priority.High, Color.Red),
    "unit" -> (()), "Symbol" -> Symbol("name"), "symbols and strings" -> List("a", Symbol("a"), Symbol("a"), "a"),
    "Some" -> Some("x"), "Some short" -> Some(3.toShort), "Some null" -> Some(null), "None" -> None,
    "Left" -> Left("no"), "Right" -> Right(2.0), "BigInt" -> BigInt("123456789012345678901234567890"),
    "small BigInt" -> BigInt(-5), "BigDecimal" -> BigDecimal("19.90"), "Regex" -> "a+b".r,
    "two Symbols" -> List(Symbol("a"), Symbol("a")), "BigInt and BigInteger" -> ((BigInt(5000), java.math.BigInteger.valueOf(5000))),
    "least long as BigInt" -> BigInt(Long.MinValue),
    "Tuple1" -> Tuple1("a"), "Tuple2" -> (("a", 1)), "Tuple3" -> ((1L, 2.0, 'c')),
    "Tuple22" -> ((1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22)),
    "Tuple1 I" -> Tuple1(1), "Tuple1 J" -> Tuple1(1L), "Tuple1 D" -> Tuple1(1.0),
    "Tuple2 II" -> ((1, -2)), "Tuple2 JD" -> ((1L, 2.0)), "Tuple2 DI" -> ((1.0, 2)), "Tuple2 IZ" -> ((1, true)),
    "Tuple2 CJ" -> (('c', -2L)), "Tuple2 ZD" -> ((false, 2.0)))

  private def collections = Seq[(String, Any)](
    "Nil" -> Nil, "List" -> List[Any](1, "b", null, 4.toByte), "two Nils" -> List(Nil, Nil),
    "empty Vector" -> Vector(), "Vector" -> Vector(1, 2), "Vector of 100" -> (0 until 100).toVector,
    "Vector with a prefix" -> (-1 +: (0 until 70).toVector), "Vector of 1100" -> Vector.tabulate[Any](1100)(n => if (n == 1050) 1 else null),
    "empty Queue" -> immutable.Queue.empty, "Queue" -> immutable.Queue(1, 2), "Stream" -> Stream(1, 2), "empty Stream" -> Stream.empty,
    "ListSet" -> immutable.ListSet(1, 2), "empty ListSet" -> immutable.ListSet(), "HashSet of 1" -> immutable.HashSet(1),
    "empty HashSet" -> immutable.HashSet(), "TreeSet" -> immutable.TreeSet(3L, 1L), "BitSet" -> immutable.BitSet(1, 5),
    "reversed TreeSet" -> immutable.TreeSet(1, 2)(Ordering.Int.reverse), "TreeSet of doubles" -> immutable.TreeSet(1.0, 0.5),
    "large BitSet" -> immutable.BitSet(1, 70, 700), "empty BitSet" -> immutable.BitSet(),
    "ListMap" -> immutable.ListMap("b" -> 1, "a" -> 2), "empty ListMap" -> immutable.ListMap(),
    "HashMap of 1" -> immutable.HashMap("a" -> 1), "empty HashMap" -> immutable.HashMap(),
    "TreeMap" -> immutable.TreeMap("b" -> 1, "a" -> 2), "Map of ints" -> Map(1 -> 2.0), "Map by tuple" -> Map(("a", 1) -> 2.toShort),
    "Seq asJava" -> Seq(1, 2).asJava, "Map asJava" -> Map("a" -> 1).asJava,
    "List asScala" -> new ju.ArrayList(Seq(1, 2).asJava).asScala,
    "Set asScala" -> new ju.HashSet[Int](Set(1).asJava).asScala, "Map asScala" -> new ju.HashMap[String, Int](Map("a" -> 1).asJava).asScala,
    "asJava" -> (List(1, 2): Iterable[Int]).asJava, "withDefault" -> Map("a" -> 1).withDefaultValue(0),
    "keySet" -> Map("a" -> 1).keySet, "mapValues" -> Map("a" -> 1).mapValues(_ + 1).toMap,
    "filterKeys" -> Map("a" -> 1, "b" -> 2).filterKeys(_ == "a").toMap,
    "Range to" -> (1 to 3), "Range until" -> (10 until 0 by -5), "empty Range" -> (0 until 0),
    "ArrayBuffer" -> mutable.ArrayBuffer(1, 2), "ListBuffer" -> mutable.ListBuffer("a"), "mutable Queue" -> mutable.Queue(1, 2),
    "mutable HashSet" -> mutable.HashSet(1), "mutable LinkedHashSet" -> mutable.LinkedHashSet(2, 1),
    "mutable HashMap" -> mutable.HashMap("a" -> 1L), "mutable LinkedHashMap" -> mutable.LinkedHashMap("b" -> 1, "a" -> 2),
    "mutable TreeMap" -> mutable.TreeMap("a" -> 1), "mutable TreeSet" -> mutable.TreeSet(1), "mutable BitSet" -> mutable.BitSet(1, 5),
    "wrapped ints" -> wrapIntArray(Array(1, -2)), "wrapped doubles" -> wrapDoubleArray(Array(1.0)),
    "wrapped longs" -> wrapLongArray(Array(1L)), "wrapped bytes" -> wrapByteArray(Array[Byte](1, -1)),
    "wrapped booleans" -> wrapBooleanArray(Array(true)), "wrapped chars" -> wrapCharArray(Array('a')),
    "wrapped shorts" -> wrapShortArray(Array[Short](1)), "wrapped floats" -> wrapFloatArray(Array(1.5f)),
    "wrapped strings" -> wrapRefArray(Array("a", "b")), "wrapped stops" -> wrapRefArray(Array(Stop("a", 1))),
    "wrapped objects" -> wrapRefArray(Array[AnyRef]("a", Long.box(1L))), "array of options" -> Array[Option[Int]](Some(1), None)
  ) ++ (0 to 5).flatMap(size => Seq[(String, Any)](s"Set of $size" -> (1 to size).toSet, s"Map of $size" -> numbered(size).toMap))

  private def jdk = {
    val list = new ju.ArrayList[String](ju.Arrays.asList("a"))
    val entry = ju.Collections.singletonMap("a", 1)
    Seq[(String, Any)](
      "ints" -> Array(1, -2), "doubles" -> Array(1.5), "strings" -> Array("a", null), "ArrayList" -> list,
      "Arrays.asList" -> ju.Arrays.asList("a", "b"), "java BitSet" -> ju.BitSet.valueOf(Array(5L, 1L)),
      "java BigDecimal" -> new java.math.BigDecimal("19.90"),
      "PriorityQueue" -> new ju.PriorityQueue[Int](ju.List.of(2, 1)), "Pattern" -> ju.regex.Pattern.compile("a+"),
      "sql Date" -> new java.sql.Date(86400000L), "sql Time" -> new java.sql.Time(1000L),
      "Timestamp" -> java.sql.Timestamp.from(java.time.Instant.parse("2024-01-02T03:04:05.006007008Z")),
      "URI" -> java.net.URI.create("urn:isbn:0451450523"), "UUID" -> ju.UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6"),
      "Instant" -> java.time.Instant.parse("2024-01-02T03:04:05.000000006Z"), "Locale" -> new ju.Locale("en", "GB"),
      "unmodifiableList" -> ju.Collections.unmodifiableList(list),
      "unmodifiable LinkedList" -> ju.Collections.unmodifiableList(new ju.LinkedList(list)),
      "unmodifiableCollection" -> ju.Collections.unmodifiableCollection(list),
      "unmodifiableSet" -> ju.Collections.unmodifiableSet(new ju.HashSet(list)),
      "unmodifiableSortedSet" -> ju.Collections.unmodifiableSortedSet(new ju.TreeSet(list)),
      "unmodifiableMap" -> ju.Collections.unmodifiableMap[String, Int](new ju.HashMap[String, Int](entry)),
      "unmodifiableSortedMap" -> ju.Collections.unmodifiableSortedMap[String, Int](new ju.TreeMap[String, Int](entry)),
      "NumericRange" -> (1L to 3L))
  }

  def all: ju.Map[String, AnyRef] = {
    val samples = new ju.LinkedHashMap[String, AnyRef]
    for ((name, value) <- values ++ collections ++ OwnSamples.all ++ jdk) samples.put(name, value.asInstanceOf[AnyRef])
    samples
  }
}
