// What Spark's KryoSerializer registers before the application's classes, and after chill's.
import { type ScalaVersion, wrappersOf } from "../scala/hierarchy.js";
import { MAX_ARITY } from "../scala/tuples.js";
import { names } from "../support/class-finder.js";

/** The releases of Spark whose registrations are known. */
export type SparkRelease = "3.5" | "4.0" | "4.1" | "4.2" | "4.3";

const SPARK = "org.apache.spark.";

export const firstClassNames = (scala: ScalaVersion): string[] => [
  ...names("", "java.nio.HeapByteBuffer [Ljava.nio.ByteBuffer;"),
  ...names(SPARK, "storage.StorageLevel scheduler.CompressedMapStatus scheduler.HighlyCompressedMapStatus"),
  ...names(SPARK, "util.io.ChunkedByteBuffer util.collection.CompactBuffer storage.BlockManagerId"),
  ...names("[", "Z B S I J F D C Ljava.lang.String; [Ljava.lang.String;"),
  ...names(SPARK, "util.BoundedPriorityQueue SparkConf internal.io.FileCommitProtocol$TaskCommitMessage"),
  "java.lang.invoke.SerializedLambda",
  `${SPARK}util.collection.BitSet`,
  "org.roaringbitmap.RoaringBitmap",
  `${wrappersOf(scala)}SeqWrapper`,
  ...names(
    SPARK,
    "SerializableWritable util.SerializableConfiguration util.SerializableJobConf api.python.PythonBroadcast",
  ),
  ...names(
    "org.apache.avro.generic.",
    "GenericRecord GenericData$Record GenericData$Array GenericData$EnumSymbol GenericData$Fixed",
  ),
];

/** Under each package, its classes: `Name[]` is an array, and `Name@4.1` came with that release. */
const LAST_CLASSES = `
unsafe.types: UTF8String@4.1 TimestampNanosVal@4.3
sql.catalyst: expressions.BoundReference expressions.SortOrder expressions.SortOrder[] expressions.GenericInternalRow@4.1
sql.catalyst: InternalRow InternalRow$ InternalRow[]
sql.catalyst.expressions: UnsafeRow UnsafeArrayData UnsafeMapData codegen.LazilyGeneratedOrdering Ascending$ NullsFirst$
sql.catalyst.trees: Origin
sql.types: IntegerType IntegerType$ LongType$ DoubleType DoubleType$ Metadata StringType$ StructField StructField[]
sql.types: StructType StructType[] DateType$ Decimal@4.2 Decimal[]@4.2 DecimalType
sql.types: Decimal$DecimalAsIfIntegral$ Decimal$DecimalIsFractional$
java.math: BigDecimal@4.2 BigInteger@4.2
sql.execution: command.PartitionStatistics
sql.execution.datasources: BasicWriteTaskStats ExecutedWriteSummary WriteTaskResult v2.DataWritingSparkTaskResult
sql.execution.joins: EmptyHashedRelation$ LongHashedRelation LongToUnsafeRowMap UnsafeHashedRelation
sql: columnar.CachedBatch@4.1 columnar.SimpleMetricsCachedBatch@4.1 execution.columnar.DefaultCachedBatch@4.1
sql.columnar: CachedBatchSerializer@4.1 SimpleMetricsCachedBatchSerializer@4.1
sql.execution.columnar: DefaultCachedBatchSerializer@4.1 ArrowCachedBatch@4.3 ArrowCachedBatchSerializer@4.3
ml.attribute: Attribute AttributeGroup BinaryAttribute NominalAttribute NumericAttribute
ml.feature: Instance InstanceBlock LabeledPoint OffsetInstance
ml.linalg: DenseMatrix DenseVector Matrix SparseMatrix SparseVector Vector
ml: stat.distribution.MultivariateGaussian tree.impl.TreePoint
mllib.clustering: VectorWithNorm
mllib.linalg: DenseMatrix DenseVector Matrix SparseMatrix SparseVector Vector
mllib: regression.LabeledPoint stat.distribution.MultivariateGaussian`;

/** Spark registers the classes of its SQL and ML modules only when it finds them. */
function optionalClassNames(release: SparkRelease, coreOnly: boolean): string[] {
  return LAST_CLASSES.trim()
    .split("\n")
    .filter((line) => !(coreOnly && /^(sql|ml)/.test(line)))
    .flatMap((line) => {
      const [folder, list] = line.split(":");
      return names(`${folder.startsWith("java.") ? "" : SPARK}${folder}.`, list);
    })
    .map((entry) => entry.split("@"))
    .filter(([, since = release]) => since <= release)
    .map(([name]) => (name.endsWith("[]") ? `[L${name.slice(0, -2)};` : name));
}

export const lastClassNames = (release: SparkRelease, scala: ScalaVersion, coreOnly: boolean): string[] => [
  ...Array.from({ length: MAX_ARITY }, (_, index) => `[Lscala.Tuple${index + 1};`),
  ...(scala === "2.13" ? ["scala.collection.immutable.ArraySeq$ofRef"] : []),
  ...names("scala.", "math.Ordering$Reverse reflect.ClassTag$GenericClassTag collection.mutable.ArrayBuffer"),
  "[[B",
  ...optionalClassNames(release, coreOnly),
];
