// Compiled into the jars beside it by test/jvm/mirror/write-jar.ts, which also stores what `Main write` prints.
package trips

import com.twitter.chill.ScalaKryoInstantiator.defaultPool
import java.util.HexFormat
import scala.collection.{immutable, mutable}

object Color extends Enumeration { val Red, Green = Value }

object Priority extends Enumeration(5) {
  type Priority = Value
  val Low = Value
  val High = Value(300)
  val Top = Value("top")
  val Never = Value(70000, "never")
}

sealed trait Payment
case object Cash extends Payment
final case class Card(number: String) extends Payment

sealed abstract class Weather(val wet: Boolean)
object Weather {
  case object Sun extends Weather(false)
  case class Rain(millimetres: Option[Float]) extends Weather(true)
}

case class Cell[T](value: T, others: List[T])

object Ledger {
  type Fares = Map[String, Long]
  case class Entry(fares: Fares, priority: Priority.Priority, private val secret: Option[Short])
}

case class Trip(
    id: Long,
    tip: Option[Double],
    position: (Double, Double),
    triple: (Byte, String, Char),
    stops: Seq[(String, Long)],
    colors: List[Color.Value],
    payments: Vector[Payment],
    weather: Set[Weather],
    entry: Ledger.Entry,
    result: Either[String, Float],
    buffer: mutable.ArrayBuffer[Double],
    sorted: immutable.SortedMap[Long, Option[Double]],
    options: Array[Option[Long]],
    boxed: java.util.List[Int],
    cell: Cell[Int],
    amount: BigDecimal) {
  class Leg(val minutes: Int) { def trip = id }
}

object Main {
  val trip = Trip(
    7, Some(2), (47, 8), (1, "a", 'b'), Seq("Oslo" -> 3L), List(Color.Green), Vector(Cash, Card("4111")),
    Set(Weather.Sun, Weather.Rain(Some(1))), Ledger.Entry(Map("base" -> 250), Priority.Top, Some(4)), Right(5),
    mutable.ArrayBuffer(6), immutable.SortedMap(8L -> Some(9.0)), Array(None, Some(10L)),
    new java.util.ArrayList(java.util.Collections.singletonList(11)), Cell(12, List(13)), BigDecimal("1.50"))

  /** Scala's == finds an Int equal to a Double, so values are compared as text, with a cast for each primitive. */
  def show(trip: Trip): String =
    s"${trip.copy(options = null)} ${trip.options.toList} ${trip.tip.get + trip.stops.head._2 + trip.buffer.head}"

  def main(args: Array[String]): Unit = args match {
    case Array("write") =>
      for (value <- List(trip, new trip.Leg(30))) println(HexFormat.of.formatHex(defaultPool.toBytesWithClass(value)))
    case Array(hex) =>
      val read = show(defaultPool.fromBytes(HexFormat.of.parseHex(hex)).asInstanceOf[Trip])
      println(if (read == show(trip)) "equal" else read)
  }
}
