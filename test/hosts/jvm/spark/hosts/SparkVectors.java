package hosts;

import com.acme.Customer;
import com.esotericsoftware.kryo.Kryo;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.util.collection.CompactBuffer;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

public final class SparkVectors {
  static final ClassTag<Object> ANY = ClassTag$.MODULE$.Any();

  /** Registers a class that chill would register later, one with a fixed id, and one that Spark already has. */
  public static final class Registrator implements KryoRegistrator {
    @Override
    public void registerClasses(Kryo kryo) {
      kryo.register(java.util.UUID.class);
      kryo.register(Customer.class, 60);
      kryo.register(byte[].class);
      kryo.register(Customer.Tier.class);
    }
  }

  public static SparkConf withUserClasses(SparkConf conf) {
    return conf.set("spark.kryo.classesToRegister", "com.acme.Trip,java.lang.Runnable,com.acme.Stop")
        .set("spark.kryo.registrator", Registrator.class.getName());
  }

  /** Samples whose classes applications often register, which gives them FieldSerializer instead of chill's. */
  private static final List<String> EARLY = List.of("wrapped strings", "wrapped ints", "enumeration", "Nil", "ArrayBuffer");

  private static SparkConf withScalaClasses(SparkConf conf, Map<String, Object> samples) {
    return conf.registerKryoClasses(EARLY.stream().map(name -> samples.get(name).getClass()).toArray(Class<?>[]::new));
  }

  private static Map<String, Object> only(Map<String, Object> samples, List<String> names, String... further) {
    Map<String, Object> chosen = new LinkedHashMap<>(samples);
    chosen.keySet().removeIf(name -> !names.contains(name) && !List.of(further).contains(name));
    return chosen;
  }

  private static void add(Exchange exchange, String name, SparkConf conf, Map<String, Object> samples) {
    KryoSerializer serializer = new KryoSerializer(conf);
    SerializerInstance instance = serializer.newInstance();
    exchange.add(name, serializer.newKryo(), value -> {
      ByteBuffer buffer = instance.serialize(value, ANY);
      return Arrays.copyOf(buffer.array(), buffer.limit());
    }, bytes -> instance.deserialize(ByteBuffer.wrap(bytes), ANY), samples);
  }

  private static CompactBuffer<Object> buffer(ClassTag<Object> tag, Object... elements) {
    CompactBuffer<Object> buffer = new CompactBuffer<>(tag);
    for (Object element : elements) buffer.$plus$eq(element);
    return buffer;
  }

  /** With the argument "few", only the samples whose bytes differ between releases and class paths. */
  public static void main(String[] arguments) throws Exception {
    Map<String, Object> all = new LinkedHashMap<>(Samples.all());
    all.put("tuple array", new scala.Tuple2<?, ?>[] {new scala.Tuple2<>("a", 1)});
    all.put("nested bytes", new byte[][] {{1}, {2, 3}});
    all.put("CompactBuffer of 1", buffer(ClassTag$.MODULE$.apply(String.class), "a"));
    all.put("CompactBuffer of strings", buffer(ClassTag$.MODULE$.apply(String.class), "a", "b", "c", "d"));
    all.put("CompactBuffer of ints", buffer(ClassTag$.MODULE$.Int(), 1, 2, 3));
    all.put("CompactBuffer of any", buffer(ANY, 1, "b", 3L));
    all.put("StorageLevel", org.apache.spark.storage.StorageLevel.MEMORY_ONLY());
    if (arguments.length == 0) all.put("DenseVector", org.apache.spark.ml.linalg.Vectors.dense(new double[] {1.5, -2}));
    Map<String, Object> few = only(all, List.of("trip", "customer", "UUID", "BigDecimal", "java BigDecimal", "BigInt", "ArrayBuffer", "tuple array", "nested bytes"));
    Map<String, Object> samples = arguments.length > 0 ? few : all;

    Exchange exchange = new Exchange();
    add(exchange, "default", new SparkConf(false), samples);
    if (samples == all) {
      add(exchange, "safe", new SparkConf(false).set("spark.kryo.unsafe", "false"), all);
      add(exchange, "registered", withUserClasses(new SparkConf(false)), few);
      add(exchange, "early", withScalaClasses(new SparkConf(false), all), only(all, EARLY, "trip", "two enumerations", "two Nils"));
      add(exchange, "untracked", new SparkConf(false).set("spark.kryo.referenceTracking", "false"), few);
    }
    exchange.run();
  }
}
