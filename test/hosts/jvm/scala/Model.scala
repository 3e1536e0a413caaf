package com.acme

import scala.collection.{immutable, mutable}

object Color extends Enumeration { val Red, Green, Blue = Value }

object Priority extends Enumeration {
  val Low = Value(10)
  val High = Value(300)
}

sealed trait Payment
case object Cash extends Payment
case class Card(number: String) extends Payment

final case class Stop(name: String, minutes: Int)

case class Trip(
    id: Long,
    driver: Option[String],
    tip: Option[Double],
    stops: List[Stop],
    fares: Map[String, Long],
    position: (Double, Double),
    color: Color.Value,
    payment: Payment)

/** A field of each declared type, since Kryo writes the class of a field unless that type is final. */
case class Fields(
    seq: Seq[Short],
    list: List[String],
    otherList: List[String],
    vector: Vector[Long],
    queue: immutable.Queue[Int],
    set: Set[Float],
    hashSet: immutable.HashSet[Int],
    hashMap: immutable.HashMap[String, Int],
    listMap: immutable.ListMap[String, Int],
    treeSet: immutable.TreeSet[Int],
    treeMap: immutable.TreeMap[String, Int],
    sortedSet: immutable.SortedSet[String],
    buffer: mutable.Buffer[Int],
    arrayBuffer: mutable.ArrayBuffer[Int],
    listBuffer: mutable.ListBuffer[Int],
    mutableSet: mutable.Set[Int],
    mutableMap: mutable.Map[String, Double],
    either: Either[String, Int],
    pair: (String, Long),
    triple: (Int, String, Boolean),
    nested: Option[Option[Int]],
    symbol: Symbol,
    priority: Priority.Value,
    bigInt: BigInt,
    decimal: BigDecimal,
    range: Range,
    mutableHashSet: mutable.HashSet[Int],
    mutableHashMap: mutable.HashMap[Int, Int],
    linkedSet: mutable.LinkedHashSet[Int],
    linkedMap: mutable.LinkedHashMap[Int, Int],
    mutableQueue: mutable.Queue[Int],
    listSet: immutable.ListSet[Int],
    sortedMap: immutable.SortedMap[Int, Int],
    bitSet: immutable.BitSet,
    indexedSeq: IndexedSeq[Int],
    iterable: Iterable[Int],
    anyMap: collection.Map[Int, Int],
    regex: scala.util.matching.Regex,
    single: Tuple1[String])
