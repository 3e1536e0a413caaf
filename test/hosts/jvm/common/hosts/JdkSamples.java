package hosts;

import com.acme.*;
import java.util.*;

/** Values of the JDK's classes. Their twins are in ../../../support/jdk-cases.ts. */
public final class JdkSamples {
  public static Map<String, Object> of(Object... namesAndValues) {
    Map<String, Object> samples = new LinkedHashMap<>();
    for (int index = 0; index < namesAndValues.length; index += 2) samples.put((String) namesAndValues[index], namesAndValues[index + 1]);
    return samples;
  }

  @SafeVarargs
  public static Map<String, Object> join(Map<String, Object>... groups) {
    Map<String, Object> samples = new LinkedHashMap<>();
    for (Map<String, Object> group : groups) samples.putAll(group);
    return samples;
  }

  public static ArrayList<Object> list(Object... elements) {
    return new ArrayList<>(Arrays.asList(elements));
  }

  /** What any Kryo can write and read. */
  public static Map<String, Object> plain() {
    Customer shared = Customer.of(7, "Ada");
    return of(
        "string", "hello",
        "customer", Customer.of(7, "Ada"),
        "ints", new int[] {1, -2},
        "strings", new String[] {"a", null},
        "mixed list", list("a", 1, 2L, 3.0),
        "map of customers", new HashMap<>(Map.of("k", Customer.of(7, "Ada"))),
        "java BigDecimal", new java.math.BigDecimal("19.90"),
        "twice", list(shared, shared));
  }

  /** What both kryo-serializers and chill-java have serializers for. */
  public static Map<String, Object> packed() {
    return of(
        "Arrays.asList", Arrays.asList("xx", "yy"),
        "Arrays.asList of objects", Arrays.asList(new Object[] {1L, null, 2.0}),
        "java BitSet", BitSet.valueOf(new long[] {5, 1}),
        "Pattern", java.util.regex.Pattern.compile("a+"),
        "URI", java.net.URI.create("urn:isbn:0451450523"),
        "UUID", UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6"));
  }

  public static Map<String, Object> unmodifiable() {
    List<Object> shared = list("a");
    return of(
        "unmodifiableList", Collections.unmodifiableList(list("a")),
        "unmodifiable LinkedList", Collections.unmodifiableList(new LinkedList<>(list("a"))),
        "unmodifiableCollection", Collections.unmodifiableCollection(list("a")),
        "unmodifiableSet", Collections.unmodifiableSet(new HashSet<>(list("a"))),
        "unmodifiableSortedSet", Collections.unmodifiableSortedSet(new TreeSet<>(list("a"))),
        "unmodifiableMap", Collections.unmodifiableMap(new HashMap<>(Map.of("a", 1))),
        "unmodifiableSortedMap", Collections.unmodifiableSortedMap(new TreeMap<>(Map.of("a", 1))),
        "list and its view", list(shared, Collections.unmodifiableList(shared)),
        "basket", Basket.wrapped());
  }

  /** What only kryo-serializers has serializers for. */
  public static Map<String, Object> ofKryoSerializers() {
    GregorianCalendar calendar = new GregorianCalendar(TimeZone.getTimeZone("Europe/Paris"), Locale.FRANCE);
    calendar.setTimeInMillis(1700000000000L);
    return join(packed(), unmodifiable(), of(
        "GregorianCalendar", calendar,
        "Pattern with flags", java.util.regex.Pattern.compile("a+b", 2),
        "synchronizedList", Collections.synchronizedList(list("a")),
        "synchronized LinkedList", Collections.synchronizedList(new LinkedList<>(list("a"))),
        "synchronizedCollection", Collections.synchronizedCollection(list("a")),
        "synchronizedSet", Collections.synchronizedSet(new HashSet<>(list("a"))),
        "synchronizedSortedSet", Collections.synchronizedSortedSet(new TreeSet<>(list("a"))),
        "synchronizedMap", Collections.synchronizedMap(new HashMap<>(Map.of("a", 1))),
        "synchronizedSortedMap", Collections.synchronizedSortedMap(new TreeMap<>(Map.of("a", 1)))));
  }

  /** What chill-java has serializers for, but the unmodifiable views. */
  public static Map<String, Object> ofChillJava() {
    return join(packed(), of(
        "PriorityQueue", new PriorityQueue<>(List.of(1, 2)),
        "sql Date", new java.sql.Date(86400000),
        "sql Time", new java.sql.Time(1000),
        "Timestamp", java.sql.Timestamp.from(java.time.Instant.parse("2024-01-02T03:04:05.006007008Z")),
        "InetSocketAddress", new java.net.InetSocketAddress("localhost", 6379),
        "Locale", new Locale("en", "GB")));
  }

  /** Two exceptions, which share one stream where Java's own serialization writes them. */
  public static Map<String, Object> failures() {
    Throwable cause = new java.io.IOException("disk");
    Throwable failure = new IllegalStateException("closed", cause);
    Throwable other = new IllegalArgumentException("wrong");
    for (Throwable each : List.of(cause, failure, other)) each.setStackTrace(new StackTraceElement[] {new StackTraceElement("com.acme.Job", "run", "Job.java", 7)});
    return of("failure", failure, "two failures", list(failure, other));
  }
}
