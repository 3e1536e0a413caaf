package hosts;

import com.acme.Customer;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryonet.FrameworkMessage;
import com.esotericsoftware.kryonet.KryoSerialization;
import java.nio.ByteBuffer;
import java.util.*;

public final class KryoNetVectors {
  static void register(Kryo kryo) {
    for (Class<?> type : List.of(Customer.class, Customer.Tier.class, Date.class, ArrayList.class, int[].class, float[].class)) {
      kryo.register(type);
    }
  }

  public static void main(String[] arguments) throws Exception {
    KryoSerialization serialization = new KryoSerialization();
    register(serialization.getKryo());
    FrameworkMessage.RegisterTCP tcp = new FrameworkMessage.RegisterTCP();
    tcp.connectionID = 300;
    FrameworkMessage.RegisterUDP udp = new FrameworkMessage.RegisterUDP();
    udp.connectionID = 301;
    FrameworkMessage.Ping ping = new FrameworkMessage.Ping();
    ping.id = 5;
    ping.isReply = true;

    Map<String, Object> samples = new LinkedHashMap<>();
    samples.put("RegisterTCP", tcp);
    samples.put("RegisterUDP", udp);
    samples.put("KeepAlive", FrameworkMessage.keepAlive);
    samples.put("DiscoverHost", new FrameworkMessage.DiscoverHost());
    samples.put("Ping", ping);
    samples.put("string", "hello");
    samples.put("long", 1L << 40);
    samples.put("customer", Customer.of(7, "Ada"));
    samples.put("ints", new int[] {1, -1, 70000});
    samples.put("floats", new float[] {1.5f, -2});

    Exchange exchange = new Exchange();
    exchange.add("default", serialization.getKryo(), value -> {
      ByteBuffer buffer = ByteBuffer.allocate(1024);
      serialization.write(null, buffer, value);
      return Arrays.copyOf(buffer.array(), buffer.position());
    }, bytes -> serialization.read(null, ByteBuffer.wrap(bytes)), samples);
    exchange.run();
  }
}
