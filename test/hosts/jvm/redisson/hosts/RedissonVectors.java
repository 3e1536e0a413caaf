package hosts;

import com.acme.Customer;
import com.esotericsoftware.kryo.Kryo;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.*;
import java.util.regex.Pattern;
import org.redisson.codec.Kryo5Codec;

public final class RedissonVectors {
  /** Opens the codec's own Kryo to view. */
  private static final class Codec extends Kryo5Codec {
    private final boolean references;

    Codec(Set<String> allowedClasses, boolean references) {
      super(allowedClasses, references);
      this.references = references;
    }

    void addTo(Exchange exchange, String name, Map<String, Object> samples) throws ClassNotFoundException {
      Kryo kryo = createKryo(null, references);
      exchange.add(name, kryo, this::write, this::read, samples);
    }

    byte[] write(Object value) {
      try {
        return ByteBufUtil.getBytes(getValueEncoder().encode(value));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    Object read(byte[] bytes) {
      try {
        return getValueDecoder().decode(Unpooled.wrappedBuffer(bytes), null);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }

  private static Map<String, Object> samples() throws IOException {
    Map<String, Object> samples = new LinkedHashMap<>();
    samples.put("string", "hello");
    samples.put("int", 42);
    samples.put("long", 42L);
    samples.put("bytes", new byte[] {1, 2, -1});
    samples.put("customer", Customer.of(7, "Ada"));
    samples.put("enum", Customer.Tier.GOLD);
    samples.put("list", new ArrayList<>(List.of("a", 1, 2L)));
    samples.put("List.of", List.of("one", "two"));
    samples.put("map", new HashMap<>(Map.of("k", Customer.of(7, "Ada"))));
    samples.put("BigDecimal", new BigDecimal("19.90"));
    samples.put("Instant", Instant.parse("2024-01-02T03:04:05.000000006Z"));
    samples.put("LocalDate", LocalDate.of(2024, 2, 29));
    samples.put("Timestamp", Timestamp.from(Instant.parse("2024-01-02T03:04:05.006Z")));
    samples.put("UUID", UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6"));
    samples.put("URI", URI.create("urn:isbn:0451450523"));
    samples.put("Pattern", Pattern.compile("a+b", Pattern.CASE_INSENSITIVE));
    samples.put("AtomicBoolean", new AtomicBoolean(true));
    samples.put("AtomicInteger", new AtomicInteger(-5));
    samples.put("AtomicLong", new AtomicLong(1L << 40));
    samples.put("AtomicReference", new AtomicReference<>("held"));
    Set<String> keys = ConcurrentHashMap.newKeySet();
    keys.add("key");
    if (Kryo5Codec.class.getResource("Kryo5KeySetViewSerializer.class") != null) samples.put("KeySetView", keys);

    InetAddress loopback = InetAddress.getByAddress("localhost", new byte[] {127, 0, 0, 1});
    Throwable failure = new IllegalStateException("failed");
    failure.setStackTrace(new StackTraceElement[0]);
    samples.put("unmodifiableList", Collections.unmodifiableList(new ArrayList<>()));
    samples.put("synchronizedMap", Collections.synchronizedMap(new HashMap<>()));
    samples.put("checkedSet", Collections.checkedSet(new HashSet<>(), String.class));
    samples.put("EnumMap", new EnumMap<>(Customer.Tier.class));
    samples.put("InetAddress", loopback);
    samples.put("InetSocketAddress", new InetSocketAddress(loopback, 80));
    samples.put("Throwable", failure);
    return samples;
  }

  public static void main(String[] arguments) throws Exception {
    Exchange exchange = new Exchange();
    Customer customer = Customer.of(7, "Ada");
    new Codec(Set.of(), false).addTo(exchange, "default", samples());
    new Codec(Set.of(), true).addTo(exchange, "references", Map.of("shared", new ArrayList<>(List.of(customer, customer))));
    List<String> allowed = List.of("java.util.Date", "com.acme.Customer$Tier", "java.lang.String", "java.util.ArrayList",
        "java.util.UUID", "java.lang.Runnable", "com.acme.Customer");
    Map<String, Object> samples = new LinkedHashMap<>(samples());
    samples.keySet().retainAll(List.of("customer", "UUID", "string"));
    new Codec(new LinkedHashSet<>(allowed), false).addTo(exchange, "allowed", samples);
    exchange.run();
  }
}
