import org.apache.hadoop.fs.Path
import org.apache.spark.rdd.RDD
import org.apache.spark.util.SerializableConfiguration
import org.apache.spark.{SparkContext, SparkEnv, TaskContext}
import scala.reflect.ClassTag

object KryoFiles {
  /** Writes each partition as one file of records, back to back. */
  def save[T: ClassTag](records: RDD[T], folder: String): Unit = {
    val hadoop = new SerializableConfiguration(records.context.hadoopConfiguration)
    records.foreachPartition { partition =>
      val path = new Path(folder, f"part-${TaskContext.getPartitionId()}%05d.kryo")
      val file = path.getFileSystem(hadoop.value).create(path)
      SparkEnv.get.serializer.newInstance().serializeStream(file).writeAll(partition).close()
    }
  }

  /** Reads the records of all files in a folder. */
  def load[T: ClassTag](spark: SparkContext, folder: String): RDD[T] =
    spark.binaryFiles(folder).flatMap { case (_, file) =>
      SparkEnv.get.serializer.newInstance().deserializeStream(file.open()).asIterator.map(_.asInstanceOf[T])
    }
}
