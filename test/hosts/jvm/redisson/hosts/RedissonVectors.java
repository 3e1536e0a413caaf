package hosts;

import com.acme.Customer;
import com.esotericsoftware.kryo.Kryo;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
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
import org.redisson.client.codec.Codec;
import org.redisson.codec.Kryo5Codec;

public final class RedissonVectors {
  private static boolean since(String first) {
    return Runtime.Version.parse("9." + System.getProperty("host.version") + ".1").compareTo(Runtime.Version.parse("9." + first + ".1")) >= 0;
  }

  /** Reflection reaches the codec's own Kryo, and serves the releases whose constructors and methods differ. */
  private static void add(Exchange exchange, String name, Set<String> allowed, boolean references, Map<String, Object> samples) throws Exception {
    boolean hasSettings = since("3.36.0");
    Kryo5Codec codec = hasSettings ? Kryo5Codec.class.getConstructor(Set.class, boolean.class).newInstance(allowed, references) : new Kryo5Codec();
    Method create = Arrays.stream(Kryo5Codec.class.getDeclaredMethods()).filter(method -> method.getName().equals("createKryo")).findAny().get();
    create.setAccessible(true);
    Kryo kryo = (Kryo) (hasSettings ? create.invoke(codec, null, references) : create.invoke(codec, (Object) null));
    exchange.add(name, kryo, value -> write(codec, value), bytes -> read(codec, bytes), samples);
  }

  private static byte[] write(Codec codec, Object value) {
    try {
      return ByteBufUtil.getBytes(codec.getValueEncoder().encode(value));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Object read(Codec codec, byte[] bytes) {
    try {
      return codec.getValueDecoder().decode(Unpooled.wrappedBuffer(bytes), null);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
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

    Throwable failure = new IllegalStateException("failed");
    failure.setStackTrace(new StackTraceElement[0]);
    samples.put("Throwable", failure);
    if (since("3.35.0")) {
      List<String> shared = Collections.unmodifiableList(new ArrayList<>(List.of("a", "b")));
      samples.put("unmodifiableList", shared);
      samples.put("synchronizedMap", Collections.synchronizedMap(new LinkedHashMap<>()));
      samples.put("checkedSet", Collections.checkedSet(new HashSet<>(), String.class));
      samples.put("a stream for each class", new ArrayList<>(List.of(shared, Collections.unmodifiableList(new LinkedList<>(shared)), shared)));
    }
    if (since("3.36.0")) samples.put("EnumMap", new EnumMap<>(Map.of(Customer.Tier.GOLD, 1)));
    if (since("3.38.0")) {
      InetAddress loopback = InetAddress.getByAddress("localhost", new byte[] {127, 0, 0, 1});
      samples.put("addresses", new ArrayList<>(List.of(loopback, InetAddress.getByAddress(new byte[16]), new InetSocketAddress(loopback, 80))));
    }
    return samples;
  }

  public static void main(String[] arguments) throws Exception {
    Exchange exchange = new Exchange();
    Map<String, Object> samples = samples();
    // These do not depend on the release.
    if (arguments.length > 0) samples.keySet().removeAll(List.of("string int long bytes customer enum list map BigDecimal Instant LocalDate".split(" ")));
    add(exchange, "default", Set.of(), false, samples);
    if (since("3.36.0")) {
      Customer customer = Customer.of(7, "Ada");
      add(exchange, "references", Set.of(), true, Map.of("shared", new ArrayList<>(List.of(customer, customer))));
      List<String> allowed = List.of("java.util.Date", "com.acme.Customer$Tier", "java.lang.String", "java.util.ArrayList",
          "java.util.UUID", "java.lang.Runnable", "com.acme.Customer");
      Map<String, Object> few = samples();
      few.keySet().retainAll(List.of("customer", "UUID", "string"));
      add(exchange, "allowed", new LinkedHashSet<>(allowed), false, few);
    }
    exchange.run();
  }
}
