package hosts;

import com.acme.*;
import java.io.*;
import java.util.*;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.java.typeutils.runtime.kryo.KryoSerializer;
import org.apache.flink.core.memory.*;

public final class FlinkVectors {
  @SuppressWarnings("unchecked")
  private static void add(Exchange exchange, String name, Class<?> root, List<Class<?>> registered, Map<String, Object> samples) {
    SerializerConfigImpl config = new SerializerConfigImpl();
    registered.forEach(config::registerKryoType);
    KryoSerializer<Object> serializer = new KryoSerializer<>((Class<Object>) root, config);
    exchange.add(name, serializer.getKryo(), value -> {
      try {
        DataOutputSerializer output = new DataOutputSerializer(64);
        serializer.serialize(value, output);
        return output.getCopyOfBuffer();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }, bytes -> {
      try {
        return serializer.deserialize(new DataInputDeserializer(bytes));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }, samples);
  }

  /** Targets whose names end in -core or -java have fewer of Flink's jars. */
  public static void main(String[] arguments) throws Exception {
    Map<String, Object> samples = JdkSamples.join(JdkSamples.plain(), JdkSamples.failures());
    if (!Exchange.TARGET.endsWith("-core")) samples.putAll(JdkSamples.ofChillJava());
    samples.put("inner class", new Outer().new Inner());
    Exchange exchange = new Exchange();
    add(exchange, "default", Customer.class, List.of(), samples);
    add(exchange, "registered", List.class, List.of(String.class, UUID.class, Customer.Tier.class, Runnable.class, Customer.class),
        Exchange.only(samples, "customer", "twice", Exchange.TARGET.endsWith("-core") ? "string" : "UUID"));
    if (!Exchange.TARGET.matches(".*-(core|java)")) add(exchange, "scala", Object.class, List.of(), scalaSamples());
    exchange.run();
  }

  /** Leaves out what Flink cannot read back itself. */
  private static Map<String, Object> scalaSamples() {
    Map<String, Object> samples = new LinkedHashMap<>(Samples.all());
    samples.values().removeIf(value -> {
      try {
        KryoSerializer<Object> serializer = new KryoSerializer<>(Object.class, new SerializerConfigImpl());
        DataOutputSerializer output = new DataOutputSerializer(64);
        serializer.serialize(value, output);
        serializer.deserialize(new DataInputDeserializer(output.getCopyOfBuffer()));
        return false;
      } catch (IOException | RuntimeException failure) {
        return true;
      }
    });
    return samples;
  }
}
