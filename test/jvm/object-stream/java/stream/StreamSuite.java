package stream;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.CompatibleFieldSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.lang.reflect.Proxy;
import java.math.*;
import java.net.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.regex.Pattern;
import java.util.stream.*;
import kryots.*;
import stream.Model.*;

/** The samples of test/object-stream/samples.ts. */
public final class StreamSuite extends Suite {
  /** The vector is what Java writes after it has read the value once, since hash tables change their size then. */
  private void sample(String name, Object value) {
    Callable<Object> reread = () -> read(Model.kryo(), write(Model.kryo(), new Holder(value)));
    add(name, () -> write(Model.kryo(), reread.call()), bytes -> {
      String expected = Show.classes(reread.call()), actual = Show.classes(read(Model.kryo(), bytes));
      if (!expected.equals(actual)) throw new AssertionError(actual + " is not " + expected);
    });
  }

  private void onlyWritten(String name, Object value) {
    add(name, () -> write(Model.kryo(), new Holder(value)), null);
  }

  private static List<Object> all(Object... values) {
    return new ArrayList<>(Arrays.asList(values));
  }

  private static <T extends Throwable> T framed(T failure) {
    failure.setStackTrace(new StackTraceElement[] {new StackTraceElement("com.acme.Shop", "pay", "Shop.java", 42)});
    return failure;
  }

  private static <C extends Collection<String>> C filled(C collection) {
    collection.addAll(List.of("a", "b"));
    return collection;
  }

  private static <M extends Map<? super String, ? super Integer>> M filled(M map) {
    map.put("a", 1);
    return map;
  }

  protected void define() throws Exception {
    values();
    containers();
    objects();
    streams();
  }

  private void values() throws Exception {
    sample("null", null);
    sample("strings", all("", "a", "a", "\0é€😀\ud800"));
    sample("wrappers", all(true, (byte) -1, (short) 300, 'é', 7, 7, 70000, Long.MIN_VALUE, 1.5f, 2.0, -0.0, Double.NaN, Float.NaN));
    sample("big numbers", all(BigInteger.ZERO, BigInteger.TWO.pow(71).negate(), new BigDecimal("-19.90")));
    sample("dates", all(new Date(1700000000123L), new java.sql.Date(86400000), new java.sql.Time(1000),
        java.sql.Timestamp.from(Instant.parse("1969-12-31T23:59:58.123456789Z"))));
    sample("time", all(Duration.ofSeconds(-5, 6), Instant.parse("2024-02-29T10:15:30.5Z"), LocalDate.of(-4, 2, 29), LocalTime.of(10, 0),
        LocalDateTime.of(2024, 2, 29, 1, 2, 3, 4), ZonedDateTime.parse("2024-07-01T10:15+02:00[Europe/Paris]"),
        ZonedDateTime.parse("2024-07-01T10:15Z"), ZoneId.of("Asia/Tokyo"), ZoneOffset.ofTotalSeconds(3601), OffsetTime.parse("10:15:30-05:00"),
        OffsetDateTime.parse("2024-02-29T10:15+05:30"), Year.of(2024), YearMonth.of(2024, 2), MonthDay.of(2, 29), Period.of(1, -2, 3)));
    sample("other values", all(new UUID(1, -2), new Locale("pt", "BR"), Currency.getInstance("EUR"), BitSet.valueOf(new long[] {5, 1}),
        Pattern.compile("a+", 2), URI.create("urn:a:b"), new StringBuilder("é1"), new StringBuffer("b"), new AtomicBoolean(true),
        new AtomicInteger(-1), new AtomicLong(2), new AtomicReference<>((short) 3)));
    sample("more values", all(new java.io.File("/tmp/a"), new Date(Long.MAX_VALUE), new AbstractMap.SimpleEntry<>("k", 2.0)));
    sample("URL", all(new URL("https://me@example.com:8443/a?b#c"), new URL("file:/tmp")));
    byte[] six = new byte[16];
    six[15] = 1;
    sample("addresses", all(InetAddress.getByAddress("localhost", new byte[] {127, 0, 0, 1}), InetAddress.getByAddress(six),
        Inet6Address.getByAddress("six", six, 3), new InetSocketAddress(InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1}), 80),
        InetSocketAddress.createUnresolved("example.com", 443)));
    sample("enums", all(Suit.CLUBS, Suit.HEARTS, Suit.CLUBS, DayOfWeek.MONDAY));
    sample("classes", all(String.class, Suit.class, Link.class, int[].class, Object.class));
    sample("arrays", all(new byte[] {-1}, new short[] {-2}, new int[] {3}, new long[] {4}, new float[] {5.5f}, new double[] {6},
        new boolean[] {true}, new char[] {'x'}, new String[] {"s", null}, new Suit[] {Suit.HEARTS}, new int[][] {{1}, {}}, new Object[] {1L}));
  }

  private void containers() {
    sample("lists", all(filled(new LinkedList<>()), filled(new Vector<>()), filled(new Stack<>()), filled(new ArrayDeque<>()),
        filled(new PriorityQueue<>()), filled(new CopyOnWriteArrayList<>()), filled(new ConcurrentLinkedQueue<>()),
        filled(new ConcurrentLinkedDeque<>()), Arrays.asList(new Object[] {"a", "b"})));
    sample("blocking queues", all(filled(new LinkedBlockingQueue<>()), filled(new LinkedBlockingDeque<>()), filled(new LinkedTransferQueue<>()),
        filled(new PriorityBlockingQueue<>())));
    sample("sets",  all(filled(new HashSet<>()), new HashSet<>(), filled(new LinkedHashSet<>()), filled(new TreeSet<>()),
        filled(new CopyOnWriteArraySet<>()), filled(new ConcurrentSkipListSet<>()), EnumSet.of(Suit.SPADES, Suit.HEARTS)));
    sample("sets of keys", all(filled(ConcurrentHashMap.<String>newKeySet()), filled(Collections.<String>newSetFromMap(new LinkedHashMap<>()))));
    sample("maps", all(filled(new HashMap<String, Integer>()), new HashMap<>(), filled(new LinkedHashMap<String, Integer>()),
        filled(new TreeMap<String, Integer>()), filled(new IdentityHashMap<String, Integer>()), filled(new ConcurrentHashMap<String, Integer>()),
        filled(new ConcurrentSkipListMap<String, Integer>()), new EnumMap<>(Map.of(Suit.SPADES, 1, Suit.CLUBS, 2))));
    sample("tables", all(filled(new Hashtable<String, Integer>()), filled(new Properties())));
    sample("large hashes", all(new LinkedHashSet<>(IntStream.range(0, 13).boxed().toList()),
        new TreeMap<>(Map.of(1, 1)), IntStream.range(0, 13).boxed().collect(Collectors.toMap(key -> key, key -> key))));
    sample("factories", all(List.of(), List.of("a"), List.of("a", "b", "c"), Set.of("a"), Map.of(), Map.of("a", 1), Collections.emptyList(),
        Collections.emptyList(), Collections.emptySet(), Collections.emptyMap(), Collections.singletonList("a"), Collections.singleton("a"),
        Collections.singletonMap("a", 1)));
    sample("comparators", all(filled(new TreeSet<>(Collections.<String>reverseOrder())), filled(new TreeSet<>(new ByLength())),
        filled(new TreeMap<String, Integer>(String.CASE_INSENSITIVE_ORDER))));
    Set<String> nullsFirst = filled(new TreeSet<>(Comparator.nullsFirst(new ByLength().reversed())));
    nullsFirst.add(null);
    sample("composed comparators", nullsFirst);
    sample("unmodifiable", all(Collections.unmodifiableCollection(filled(new ArrayList<>())), Collections.unmodifiableList(filled(new ArrayList<>())),
        Collections.unmodifiableList(filled(new LinkedList<>())), Collections.unmodifiableSet(filled(new LinkedHashSet<>())),
        Collections.unmodifiableSortedSet(filled(new TreeSet<>())), Collections.unmodifiableMap(filled(new LinkedHashMap<String, Integer>())),
        Collections.unmodifiableSortedMap(filled(new TreeMap<String, Integer>()))));
    sample("synchronized", all(Collections.synchronizedList(filled(new ArrayList<>())), Collections.synchronizedSet(filled(new LinkedHashSet<>())),
        Collections.synchronizedMap(filled(new LinkedHashMap<String, Integer>()))));
    sample("other views", all(Collections.checkedList(filled(new ArrayList<>()), String.class),
        Collections.checkedMap(filled(new HashMap<String, Integer>()), String.class, Integer.class),
        Collections.unmodifiableNavigableSet(filled(new TreeSet<>())), Collections.emptySortedSet(),
        Collections.unmodifiableCollection(filled(new TreeSet<>())), Collections.unmodifiableList(Collections.synchronizedList(List.of("a", "b"))),
        Collections.unmodifiableSet(EnumSet.noneOf(Suit.class)), Collections.unmodifiableList(Collections.emptyList())));
    sample("subclass", filled(new Tags()));
    onlyWritten("toList with null", Stream.of("a", null).toList());
    onlyWritten("equal strings", all("a", new String("a"), "a", Suit.CLUBS, Suit.CLUBS.name()));
    onlyWritten("empty list in a Vector", new Vector<>(List.of(Collections.emptyList())));
    onlyWritten("sorted objects", new TreeSet<>(List.of(new Point(2, "b"), new Point(1, "a"))));
    onlyWritten("unsorted here", new TreeSet<>(List.of(Year.of(2024), Year.of(1999))));
  }

  private void objects() {
    Link link = new Link();
    link.id = 5;
    link.flag = true;
    link.tiny = -3;
    link.small = 4;
    link.letter = 'z';
    link.count = -6;
    link.ratio = 0.5f;
    link.weight = 1e100;
    link.name = "first";
    link.suit = Suit.HEARTS;
    link.tags = filled(new ArrayList<>());
    link.any = 2.0;
    link.next = link;
    sample("object", link);
    sample("record", new Point(1, "p"));
    sample("base that is not serializable", new AbovePlain());
    Throwable failure = framed(new Declined("declined", framed(new java.io.IOException("closed"))));
    failure.addSuppressed(framed(new NullPointerException(null)));
    sample("exception", failure);

    Link owner = new Link();
    List<Object> children = all(owner);
    owner.any = children;
    onlyWritten("view in a cycle", Collections.unmodifiableList(children));
    onlyWritten("undeclared exceptions", framed(new RuntimeException("outer", framed(new UndeclaredFailure()).initCause(framed(new ClassNotFoundException("x"))))));
    onlyWritten("evolved", new Evolved());
    onlyWritten("undeclared", all("fine", new Undeclared()));
    onlyWritten("writes itself", new WritesItself());
    onlyWritten("declared writer", new DeclaredWriter());
    onlyWritten("time zone", new SimpleTimeZone(0, "UTC"));
    onlyWritten("proxy", Proxy.newProxyInstance(null, new Class<?>[] {Runnable.class}, new Handler()));
  }

  private static final class Handler implements java.lang.reflect.InvocationHandler, java.io.Serializable {
    private static final long serialVersionUID = 1;

    public Object invoke(Object proxy, java.lang.reflect.Method method, Object[] arguments) {
      return null;
    }
  }

  /** How long handles last: for one serializer, in one graph. */
  private void streams() {
    if (version.equals("2.21")) return;
    Point point = new Point(1, "p");
    List<Object> graph = all(new Holder(point), point, new Holder(point), point);
    java.util.function.Supplier<Kryo> kryo = () -> {
      Kryo made = Model.kryo();
      made.register(ArrayList.class, 31);
      made.register(Point.class, new JavaSerializer(), 32);
      return made;
    };
    Fields fields = new Fields();
    fields.a = all(new Holder("first"), "between", new Holder("second"));
    fields.b = new Holder("skipped");
    fields.c = new Holder(all("own", "shared", "shared", "last"));
    Kryo compatible = kryo.get();
    compatible.register(Fields.class, new CompatibleFieldSerializer<>(compatible, Fields.class), 33);
    add("in chunks", () -> write(compatible, fields), null);
    add("two streams", () -> write(kryo.get(), graph), bytes -> {
      List<?> read = (List<?>) read(kryo.get(), bytes);
      if (read.get(1) != read.get(3) || ((Holder) read.get(0)).value != ((Holder) read.get(2)).value) throw new AssertionError("Not shared");
    });
  }
}
