import com.acme.Trip
import hosts.{Exchange, Samples, SparkVectors}
import java.nio.file.{Files, Paths}
import java.util.HexFormat
import org.apache.spark.sql.catalyst.expressions.Literal
import org.apache.spark.sql.catalyst.expressions.objects.{DecodeUsingSerializer, EncodeUsingSerializer}
import org.apache.spark.{SparkConf, SparkContext}
import scala.reflect.classTag

/** For each set-up: saves trips, two shuffles, a checkpoint and a Dataset's cell for Node, then checks the trips that Node wrote. */
object SparkJob {
  def main(arguments: Array[String]): Unit = {
    val Array(folder, count) = arguments
    def local = new SparkConf(false)
      .setMaster("local[2]")
      .setAppName("kryo-ts")
      .set("spark.ui.enabled", "false")
      .set("spark.driver.bindAddress", "127.0.0.1")
      .set("spark.driver.host", "127.0.0.1")
      .set("spark.local.dir", s"$folder/scratch")
      .set("spark.log.level", "WARN")
      .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
    run("default", local, folder, count.toInt)
    run("safe", local.set("spark.kryo.unsafe", "false"), folder, count.toInt)
    run("registered", SparkVectors.withUserClasses(local), folder, count.toInt)
  }

  /** Has the expressions behind `Encoders.kryo` read Node's cell and write one of their own. */
  private def cell(folder: String, setup: String): String = {
    val fromNode = Literal(Files.readAllBytes(Paths.get(folder, setup, "cell")))
    val trip = DecodeUsingSerializer(fromNode, classTag[Trip], kryo = true).eval()
    require(trip == Samples.trip(4), trip)
    HexFormat.of.formatHex(EncodeUsingSerializer(Literal.fromObject(Samples.trip(5)), kryo = true).eval().asInstanceOf[Array[Byte]])
  }

  private def run(setup: String, conf: SparkConf, folder: String, count: Int): Unit = {
    val spark = new SparkContext(conf)
    try {
      val trips = spark.range(0, count, numSlices = 3).map(Samples.trip)
      KryoFiles.save(trips, s"$folder/$setup/trips")
      KryoFiles.save(trips.map(trip => (trip.id % 4, trip.id)).reduceByKey(_ + _, 2), s"$folder/$setup/sums")
      KryoFiles.save(trips.groupBy((trip: Trip) => trip.payment.toString, 2), s"$folder/$setup/groups")
      spark.setCheckpointDir(s"$folder/$setup/checkpoints")
      val kept = spark.range(0, 10, numSlices = 2).map(Samples.trip)
      kept.checkpoint()
      kept.count()
      Exchange.print("checkpoint", setup, new java.net.URI(kept.getCheckpointFile.get).getPath)
      Exchange.print("cell", setup, cell(folder, setup))
      val written = KryoFiles.load[Trip](spark, s"$folder/$setup/from-node")
      Exchange.print("read", setup, Long.box(written.filter(trip => trip == Samples.trip(trip.id)).map(_.id).distinct(2).count()))
    } finally spark.stop()
  }
}
