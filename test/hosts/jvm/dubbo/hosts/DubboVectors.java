package hosts;

import com.acme.*;
import java.io.*;
import java.util.Map;
import org.apache.dubbo.common.serialize.kryo.KryoSerialization;
import org.apache.dubbo.common.serialize.kryo.utils.KryoUtils;
import org.apache.dubbo.common.serialize.support.SerializableClassRegistry;

public final class DubboVectors {
  private static final KryoSerialization SERIALIZATION = new KryoSerialization();

  private static byte[] write(Object value) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      var output = SERIALIZATION.serialize(null, bytes);
      output.writeObject(value);
      output.flushBuffer();
      return bytes.toByteArray();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Object read(byte[] bytes) {
    try {
      return SERIALIZATION.deserialize(null, new ByteArrayInputStream(bytes)).readObject();
    } catch (IOException | ClassNotFoundException failure) {
      throw new IllegalStateException(failure);
    }
  }

  public static void main(String[] arguments) throws Exception {
    for (Class<?> type : new Class<?>[] {Customer.class, Runnable.class, java.util.Date.class, Customer.Tier.class}) SerializableClassRegistry.registerClass(type);
    Map<String, Object> samples = JdkSamples.join(JdkSamples.plain(), JdkSamples.ofKryoSerializers(), JdkSamples.failures(), JdkSamples.of(
        "view of two", java.util.Collections.unmodifiableList(JdkSamples.list("xx", "yy")),
        "money", new Money("EUR", 250),
        "money and a failure", JdkSamples.list(new Money("EUR", 250), JdkSamples.failures().get("failure"), new Money("CHF", 5))));
    Exchange exchange = new Exchange();
    exchange.add("default", KryoUtils.get(), DubboVectors::write, DubboVectors::read, samples);
    exchange.run();
  }
}
