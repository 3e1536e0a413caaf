package hosts

import scala.collection.mutable

/** What only Scala 2.12 has. */
object OwnSamples {
  def all = Seq[(String, Any)]("mutable ArraySeq" -> mutable.ArraySeq(1, 2))
}
