package hosts;

import com.acme.*;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.google.common.collect.*;
import de.javakaffee.kryoserializers.*;
import java.util.*;
import org.joda.time.*;

public final class PackVectors {
  private static final boolean IS_OLD = System.getProperty("host.version").equals("0.42");

  private static Kryo kryo(boolean references) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(references);
    return kryo;
  }

  /** Serializers go by name here, since 0.42 lacks some. */
  private static Class<?> serializer(String name) throws Exception {
    return Class.forName("de.javakaffee.kryoserializers." + name + "Serializer");
  }

  private static Kryo withKryoSerializers(Kryo kryo) throws Exception {
    kryo.register(Arrays.asList("").getClass(), new ArraysAsListSerializer());
    kryo.register(GregorianCalendar.class, new GregorianCalendarSerializer());
    kryo.register(java.lang.reflect.InvocationHandler.class, new JdkProxySerializer());
    kryo.register(java.util.regex.Pattern.class, new RegexSerializer());
    kryo.register(BitSet.class, new BitSetSerializer());
    kryo.register(java.net.URI.class, new URISerializer());
    kryo.register(UUID.class, new UUIDSerializer());
    kryo.register(EnumMap.class, new EnumMapSerializer());
    kryo.register(EnumSet.class, new EnumSetSerializer());
    kryo.register(Collections.emptyList().getClass(), new CollectionsEmptyListSerializer());
    kryo.register(Collections.emptyMap().getClass(), new CollectionsEmptyMapSerializer());
    kryo.register(Collections.emptySet().getClass(), new CollectionsEmptySetSerializer());
    kryo.register(Collections.singletonList("").getClass(), new CollectionsSingletonListSerializer());
    kryo.register(Collections.singletonMap("", "").getClass(), new CollectionsSingletonMapSerializer());
    kryo.register(Collections.singleton("").getClass(), new CollectionsSingletonSetSerializer());
    UnmodifiableCollectionsSerializer.registerSerializers(kryo);
    SynchronizedCollectionsSerializer.registerSerializers(kryo);
    for (String name : ("DateTime LocalDate LocalDateTime Interval" + (IS_OLD ? "" : " LocalTime")).split(" ")) {
      kryo.register(Class.forName("org.joda.time." + name), (Serializer<?>) serializer("jodatime.Joda" + name).getConstructor().newInstance());
    }
    String guava = "ImmutableList ImmutableSet ImmutableMultimap ImmutableSortedSet ReverseList UnmodifiableNavigableSet "
        + "ArrayListMultimap HashMultimap LinkedHashMultimap LinkedListMultimap TreeMultimap"
        + (IS_OLD ? "" : " ImmutableSortedMap ArrayTable HashBasedTable ImmutableTable TreeBasedTable");
    for (String name : guava.split(" ")) serializer("guava." + name).getMethod("registerSerializers", Kryo.class).invoke(null, kryo);
    return kryo;
  }

  private static <M extends Multimap<String, Integer>> M filled(M multimap) {
    multimap.put("a", 1);
    multimap.put("b", 2);
    multimap.put("a", 3);
    return multimap;
  }

  private static <T extends Table<String, String, Double>> T filled(T table) {
    table.put("a", "x", 1.0);
    table.put("a", "y", 2.5);
    table.put("b", "x", 3.0);
    return table;
  }

  private static Map<String, Object> samples() {
    UUID key = UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6");
    Map<String, Object> samples = JdkSamples.join(JdkSamples.ofKryoSerializers(), JdkSamples.of(
        "empty ones", JdkSamples.list(Collections.emptyList(), Collections.emptyMap(), Collections.emptySet()),
        "singletons", JdkSamples.list(Collections.singletonList(2.0), Collections.singletonMap("a", 1L), Collections.singleton("b")),
        "EnumMap", new EnumMap<>(Map.of(Customer.Tier.GOLD, 2.0)),
        "empty EnumMap", new EnumMap<>(Customer.Tier.class),
        "EnumSet", EnumSet.allOf(Customer.Tier.class),
        "empty EnumSet", EnumSet.noneOf(Customer.Tier.class),
        "DateTime", new DateTime(1700000000123L, DateTimeZone.forID("Europe/Paris")),
        "Coptic DateTime", new DateTime(0, org.joda.time.chrono.CopticChronology.getInstanceUTC()),
        "Joda LocalDate", new LocalDate(2024, 2, 29),
        "Joda LocalDateTime", new LocalDateTime(2024, 12, 31, 23, 59, 58, 7),
        "Interval", new Interval(-5, 1700000000000L),
        "empty ImmutableList", ImmutableList.of(),
        "ImmutableList of 1", ImmutableList.of(2.0),
        "ImmutableList", ImmutableList.of("a", 1L),
        "ImmutableList.reverse", ImmutableList.of(1, 2).reverse(),
        "empty ImmutableSet", ImmutableSet.of(),
        "ImmutableSet of 1", ImmutableSet.of("a"),
        "ImmutableSet", ImmutableSet.of("b", "a"),
        "immutableEnumSet", Sets.immutableEnumSet(Customer.Tier.FREE, Customer.Tier.GOLD),
        "empty ImmutableMap", ImmutableMap.of(),
        "ImmutableMap of 1", ImmutableMap.of("a", 2.0),
        "ImmutableMap", ImmutableMap.of("a", 1, "b", 2),
        "ImmutableSortedSet", ImmutableSortedSet.of(2, 1),
        "reversed ImmutableSortedSet", ImmutableSortedSet.reverseOrder().add(1).add(2).build(),
        "unmodifiableNavigableSet", Sets.unmodifiableNavigableSet(new TreeSet<>(List.of(1, 2))),
        "Lists.reverse", Lists.reverse(JdkSamples.list(1, 2)),
        "empty ImmutableListMultimap", ImmutableListMultimap.of(),
        "ImmutableListMultimap", ImmutableListMultimap.copyOf(filled(ArrayListMultimap.create())),
        "ImmutableSetMultimap", ImmutableSetMultimap.copyOf(filled(ArrayListMultimap.create())),
        "ArrayListMultimap", filled(ArrayListMultimap.create()),
        "HashMultimap", filled(HashMultimap.create()),
        "LinkedHashMultimap", filled(LinkedHashMultimap.create()),
        "LinkedListMultimap", filled(LinkedListMultimap.create()),
        "TreeMultimap", filled(TreeMultimap.<String, Integer>create()),
        "multimap by UUID", ArrayListMultimap.create(ImmutableMultimap.of(key, 1.0, key, 2.0))));
    if (IS_OLD) return samples;
    return JdkSamples.join(samples, JdkSamples.of(
        "catalog", new Catalog(),
        "Joda LocalTime", new LocalTime(23, 59, 58, 7),
        "ImmutableSortedMap", ImmutableSortedMap.of("b", 2, "a", 1),
        "HashBasedTable", filled(HashBasedTable.<String, String, Double>create()),
        "TreeBasedTable", filled(TreeBasedTable.<String, String, Double>create()),
        "ArrayTable", filled(ArrayTable.<String, String, Double>create(List.of("a", "b"), List.of("x", "y"))),
        "empty ImmutableTable", ImmutableTable.of(),
        "ImmutableTable of 1", ImmutableTable.of("a", "x", 1.0),
        "ImmutableTable", ImmutableTable.copyOf(filled(HashBasedTable.<String, String, Double>create()))));
  }

  public static void main(String[] arguments) throws Exception {
    Exchange exchange = new Exchange();
    exchange.add("untracked", withKryoSerializers(kryo(false)), samples());
    List<Object> cyclic = JdkSamples.list(null, "z");
    cyclic.set(0, Collections.unmodifiableList(cyclic));
    exchange.add("references", withKryoSerializers(kryo(true)), JdkSamples.join(samples(), JdkSamples.of("list with its own view", cyclic)));
    Kryo chill = kryo(true);
    com.twitter.chill.java.PackageRegistrar.all().apply(chill);
    exchange.add("chill-java", chill, JdkSamples.join(JdkSamples.ofChillJava(), JdkSamples.unmodifiable()));
    exchange.run();
  }
}
