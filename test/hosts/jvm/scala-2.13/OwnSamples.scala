package hosts

import scala.collection.{immutable, mutable}

/** What only Scala 2.13 has. */
object OwnSamples {
  def all = Seq[(String, Any)](
    "ArraySeq of strings" -> immutable.ArraySeq("a", "b"), "ArraySeq of ints" -> immutable.ArraySeq(1, 2),
    "ArraySeq of doubles" -> immutable.ArraySeq(1.0), "ArrayDeque" -> mutable.ArrayDeque(1, 2), "Stack" -> mutable.Stack(1, 2))
}
