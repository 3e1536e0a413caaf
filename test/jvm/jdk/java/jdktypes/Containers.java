package jdktypes;

import static jdktypes.Values.KRYO_5;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;

/** The JDK's collections, maps and arrays. */
final class Containers {
  enum Suit { CLUBS, HEARTS, SPADES }

  enum Sign { PLUS {}, MINUS {}, NONE }

  /** More than 64 constants make a JumboEnumSet. */
  enum Wide {
    W0, W1, W2, W3, W4, W5, W6, W7, W8, W9, W10, W11, W12, W13, W14, W15, W16, W17, W18, W19, W20, W21, W22, W23, W24, W25, W26,
    W27, W28, W29, W30, W31, W32, W33, W34, W35, W36, W37, W38, W39, W40, W41, W42, W43, W44, W45, W46, W47, W48, W49, W50, W51,
    W52, W53, W54, W55, W56, W57, W58, W59, W60, W61, W62, W63, W64
  }

  public static class Tags extends ArrayList<String> {}

  public static class Counts extends LinkedHashMap<String, Integer> {}

  private static final List<String> WORDS = List.of("pear", "fig", "apple");

  static void define() {
    lists();
    sets();
    maps();
    fixed();
    arrays();
  }

  private static void lists() {
    new Group("ArrayList", words(ArrayList::new)) { ArrayList<String> value; };
    new Group("LinkedList", words(LinkedList::new)) { LinkedList<String> value; };
    new Group("Vector", words(Vector::new)) { Vector<String> value; };
    new Group("Stack", words(Stack::new)) { Stack<String> value; };
    new Group("ArrayDeque", words(ArrayDeque::new)) { ArrayDeque<String> value; };
    new Group("PriorityQueue", words(PriorityQueue::new)) { PriorityQueue<String> value; };
    new Group("PriorityQueue, reversed", words(() -> new PriorityQueue<>(Collections.reverseOrder()))) { PriorityQueue<String> value; }.since(KRYO_5);
    new Group("CopyOnWriteArrayList", words(CopyOnWriteArrayList::new)) { CopyOnWriteArrayList<String> value; };
    new Group("concurrent queues", filled(new ConcurrentLinkedQueue<>()), filled(new ConcurrentLinkedDeque<>()),
        filled(new LinkedBlockingQueue<>()), filled(new LinkedBlockingDeque<>()), filled(new LinkedTransferQueue<>()),
        filled(new PriorityBlockingQueue<>())) { Queue<String> value; };
    new Group("ArrayBlockingQueue", filled(new ArrayBlockingQueue<>(3))) { Collection<String> value; };
    new Group("List of anything", mixed(new ArrayList<>()), mixed(new LinkedList<>()), new Vector<>(Arrays.asList(null, null)),
        new ArrayList<>(List.of((short) 1, (short) 2))) { List<Object> value; };
    new Group("List<BigDecimal>", new ArrayList<>(Arrays.asList(new BigDecimal("1.5"), null))) { List<BigDecimal> value; };
    new Group("List<LocalDate>", new ArrayList<>(Arrays.asList(LocalDate.of(2024, 2, 29), null))) { List<LocalDate> value; };
    new Group("List<Optional>", new ArrayList<>(List.of(Optional.of("a"), Optional.empty()))) { List<Optional<String>> value; };
    new Group("subclass of ArrayList", words(Tags::new)) { Tags value; };
  }

  private static void sets() {
    new Group("HashSet", words(HashSet::new)) { HashSet<String> value; };
    new Group("LinkedHashSet", filled(new LinkedHashSet<>()), mixed(new LinkedHashSet<>())) { Set<Object> value; };
    new Group("TreeSet", words(TreeSet::new)) { TreeSet<String> value; };
    new Group("TreeSet with a comparator", filled(new TreeSet<>(Collections.reverseOrder())), filled(new TreeSet<>(String.CASE_INSENSITIVE_ORDER)),
        filled(new TreeSet<>(Comparator.<String>naturalOrder()))) { SortedSet<String> value; }.since(22300);
    new Group("TreeSet with a composed comparator", filled(new TreeSet<>(Comparator.nullsFirst(String.CASE_INSENSITIVE_ORDER.reversed()))),
        filled(new TreeSet<>(Comparator.nullsLast(Comparator.<String>naturalOrder())))) { SortedSet<String> value; }.since(22300);
    new Group("concurrent sets", filled(new ConcurrentSkipListSet<>()), filled(new CopyOnWriteArraySet<>())) { Set<String> value; };
    new Group("KeySetView", words(ConcurrentHashMap::newKeySet)) { Set<String> value; };
    new Group("KeySetViewSerializer", words(ConcurrentHashMap::newKeySet)) { Set<String> value; }.using("KeySetViewSerializer").since(50700);
    new Group("EnumSet", EnumSet.of(Suit.SPADES, Suit.CLUBS), EnumSet.allOf(Suit.class)) { EnumSet<Suit> value; };
    new Group("EnumSet, empty", EnumSet.noneOf(Suit.class)) { EnumSet<Suit> value; }.since(22300);
    new Group("EnumSet, wide", EnumSet.of(Wide.W0, Wide.W64)) { EnumSet<Wide> value; };
    new Group("EnumSet, bodies", EnumSet.of(Sign.MINUS, Sign.NONE), EnumSet.of(Sign.NONE)) { Set<Sign> value; }.since(KRYO_5);
  }

  private static void maps() {
    new Group("HashMap", counts(HashMap::new)) { HashMap<String, Integer> value; };
    new Group("LinkedHashMap", counts(LinkedHashMap::new)) { LinkedHashMap<String, Integer> value; };
    new Group("TreeMap", counts(TreeMap::new)) { TreeMap<String, Integer> value; };
    new Group("TreeMap with a comparator", counted(new TreeMap<>(Collections.reverseOrder())),
        counted(new TreeMap<>(String.CASE_INSENSITIVE_ORDER))) { SortedMap<String, Integer> value; };
    new Group("ConcurrentHashMap", counts(ConcurrentHashMap::new)) { ConcurrentHashMap<String, Integer> value; };
    new Group("ConcurrentSkipListMap", counts(ConcurrentSkipListMap::new)) { ConcurrentSkipListMap<String, Integer> value; };
    new Group("other maps", counted(new Hashtable<>()), counted(new WeakHashMap<>()), new IdentityHashMap<>(Map.of("a", 1))) { Map<String, Integer> value; };
    Properties properties = new Properties();
    properties.put("key", "value");
    new Group("Properties", properties) { Properties value; };
    Map<Object, Object> anything = new LinkedHashMap<>();
    for (Object item : mixed(new ArrayList<>())) anything.put(item, item);
    new Group("Map of anything", anything) { Map<Object, Object> value; };
    new Group("EnumMap", new EnumMap<>(Map.of(Suit.SPADES, 1L, Suit.CLUBS, 2L)), new EnumMap<>(Suit.class)) { EnumMap<Suit, Long> value; };
    new Group("subclass of LinkedHashMap", counts(Counts::new)) { Counts value; };
  }

  /** Containers that Java's factories make, and views. */
  private static void fixed() {
    List<String> list = filled(new ArrayList<>());
    TreeSet<String> set = filled(new TreeSet<>());
    TreeMap<String, Integer> map = counted(new TreeMap<>());
    new Group("Collections lists", Collections.singletonList("a"), Collections.emptyList(), Collections.singletonList(null)) { List<String> value; };
    new Group("Collections sets", Collections.singleton((short) 1), Collections.emptySet()) { Set<Object> value; };
    new Group("Collections maps", Collections.singletonMap('k', 1f), Collections.emptyMap(), Collections.singletonMap(null, null)) { Map<Object, Object> value; };
    new Group("Arrays.asList", Arrays.asList("a", null), Arrays.asList()) { List<String> value; };
    new Group("List.of", List.of("a"), List.of(), List.of("a", "b"), WORDS) { List<String> value; };
    new Group("List.of anything", List.of(1, "b", (byte) 3), List.of(1, 2)) { List<Object> value; };
    new Group("List.of kin", list.stream().limit(1).toList(), WORDS.subList(1, 3)) { List<String> value; };
    new Group("Set.of", Set.of("a"), Set.of()) { Set<String> value; };
    new Group("Map.of", Map.of("a", 1), Map.of()) { Map<String, Integer> value; };
    new Group("list views", Collections.unmodifiableList(list), Collections.unmodifiableList(new LinkedList<>(list)),
        Collections.synchronizedList(list), Collections.synchronizedList(new LinkedList<>(list)), list.subList(0, 1),
        Collections.nCopies(2, "a")) { List<String> value; };
    new Group("set views", Collections.unmodifiableSet(set), Collections.unmodifiableSortedSet(set), Collections.synchronizedSet(set),
        Collections.synchronizedSortedSet(set), Collections.unmodifiableNavigableSet(set), Collections.synchronizedNavigableSet(set),
        Collections.newSetFromMap(new HashMap<>()), new HashMap<>(map).keySet(), new LinkedHashMap<>(map).keySet(), map.keySet()) { Set<String> value; };
    new Group("collection views", Collections.unmodifiableCollection(map.values()), Collections.synchronizedCollection(map.values()),
        new HashMap<>(map).values(), new LinkedHashMap<>(map).values(), map.values()) { Collection<Integer> value; };
    new Group("map views", Collections.unmodifiableMap(map), Collections.unmodifiableSortedMap(map), Collections.synchronizedMap(map),
        Collections.synchronizedSortedMap(map), Collections.unmodifiableNavigableMap(map), Collections.synchronizedNavigableMap(map)) { Map<String, Integer> value; };
  }

  private static void arrays() {
    new Group("boolean[]", new boolean[] {true, false}, new boolean[0]) { boolean[] value; };
    new Group("byte[]", new byte[] {-128, 127}, new byte[0]) { byte[] value; };
    new Group("char[]", new char[] {'a', '\0', '\ud800', '\uffff'}, new char[0]) { char[] value; };
    new Group("short[]", new short[] {Short.MIN_VALUE, 1, Short.MAX_VALUE}, new short[0]) { short[] value; };
    new Group("int[]", new int[] {Integer.MIN_VALUE, 1, Integer.MAX_VALUE}, new int[0]) { int[] value; };
    new Group("long[]", new long[] {Long.MIN_VALUE, 1, Long.MAX_VALUE}, new long[0]) { long[] value; };
    new Group("float[]", new float[] {-0f, 0.1f, Float.NaN, Float.MIN_VALUE}, new float[0]) { float[] value; };
    new Group("double[]", new double[] {-0d, 0.1, Double.NEGATIVE_INFINITY}, new double[0]) { double[] value; };
    new Group("String[]", new String[] {"a", null, "a", "é"}, new String[0]) { String[] value; };
    new Group("Short[]", new Short[] {1, null}, new Short[0]) { Short[] value; };
    new Group("Object[]", mixed(new ArrayList<>()).toArray(), new String[] {"a"}, new Number[] {1, 2f}, new int[][] {{1}}) { Object[] value; };
    new Group("Suit[]", new Suit[] {Suit.HEARTS, null}, new Suit[0]) { Suit[] value; };
    new Group("Sign[]", new Sign[] {Sign.MINUS, Sign.NONE}, new Sign[0]) { Sign[] value; };
    new Group("LocalDate[]", new LocalDate[] {LocalDate.MAX, null}, new LocalDate[0]) { LocalDate[] value; };
    new Group("BigDecimal[]", new BigDecimal[] {BigDecimal.TEN, null}, new BigDecimal[0]) { BigDecimal[] value; };
    new Group("int[][]", new int[][] {{1, 2}, null, {}}, new int[0][]) { int[][] value; };
    new Group("String[][][]", new String[][][] {{{"a"}, null}, {}}, new String[0][][]) { String[][][] value; };
    new Group("Comparable[]", new Comparable<?>[] {1, "a"}, new String[] {"b"}) { Comparable[] value; };
    new Group("arrays of interfaces", new java.io.Serializable[] {1L}, new CharSequence[] {"a"}, new Enum<?>[] {Suit.CLUBS},
        new Cloneable[] {new int[0]}, new Iterable<?>[] {new HashSet<>()}, new java.time.temporal.Temporal[] {LocalDate.MIN},
        new Queue<?>[] {new ArrayDeque<>()}, new Deque<?>[] {new LinkedList<>()}, new NavigableSet<?>[] {new TreeSet<>()},
        new NavigableMap<?, ?>[] {new TreeMap<>()}, new ConcurrentMap<?, ?>[] {new ConcurrentSkipListMap<>()}) { Object[] value; };
    new Group("List[]", new List<?>[] {new LinkedList<>(WORDS), null}, new ArrayList<?>[0]) { List[] value; };
  }

  private static <C extends Collection<? super String>> C filled(C collection) {
    collection.addAll(WORDS);
    return collection;
  }

  private static Object[] words(Supplier<Collection<String>> empty) {
    return new Object[] {filled(empty.get()), empty.get()};
  }

  private static <C extends Collection<Object>> C mixed(C collection) {
    Collections.addAll(collection, 1, (short) 2, (byte) 3, 4L, 5f, 6d, 'c', "text", true, null, Suit.CLUBS, Sign.PLUS);
    return collection;
  }

  private static <M extends Map<String, Integer>> M counted(M map) {
    for (String word : WORDS) map.put(word, word.length());
    return map;
  }

  private static Object[] counts(Supplier<Map<String, Integer>> empty) {
    return new Object[] {counted(empty.get()), empty.get()};
  }
}
