package stream;

import java.io.*;
import java.math.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.Supplier;
import kryots.Suite;
import stream.Model.*;

/** `write first count` prints random graphs, each with its two descriptions. `read` describes the graphs that it is sent. */
public final class Differential {
  private final Random random;
  private final List<Link> links = new ArrayList<>();
  private final List<Object> finished = new ArrayList<>();
  private final List<Object> scalars = new ArrayList<>();

  private boolean hasSharedView;

  private Differential(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  public static void main(String[] arguments) throws IOException {
    PrintStream out = new PrintStream(new BufferedOutputStream(System.out));
    if (arguments[0].equals("write")) {
      int first = Integer.parseInt(arguments[1]);
      for (int seed = first; seed < first + Integer.parseInt(arguments[2]); seed++) {
        Differential graph = new Differential(seed);
        byte[] bytes = Suite.write(Model.kryo(), new Holder(graph.container(4)));
        out.println(HexFormat.of().formatHex(bytes) + "\t" + describe(bytes) + "\t" + graph.hasSharedView);
      }
    } else new BufferedReader(new InputStreamReader(System.in)).lines().forEach(hex -> out.println(describe(HexFormat.of().parseHex(hex))));
    out.flush();
  }

  private static String describe(byte[] bytes) {
    try {
      Object value = Suite.read(Model.kryo(), bytes);
      return Show.values(value) + "\t" + Show.classes(value);
    } catch (RuntimeException | AssertionError failure) {
      return ("threw " + failure + " " + failure.getCause()).replaceAll("\\s", " ") + "\t";
    }
  }

  @SafeVarargs
  private <T> T oneOf(Supplier<? extends T>... choices) {
    return choices[random.nextInt(choices.length)].get();
  }

  private <T> T pick(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  private String text() {
    String text = pick(List.of("", "a", "B", "ab", "CLUBS", "é€", "😀", "\0", "k" + random.nextInt(40)));
    return random.nextBoolean() ? text : new String(text);
  }

  private Suit suit() {
    return pick(List.of(Suit.values()));
  }

  private Object scalar() {
    if (!scalars.isEmpty() && random.nextInt(6) == 0) return pick(scalars);
    Object value = oneOf(this::text, this::text, this::suit, () -> suit().name(), random::nextBoolean, () -> (byte) random.nextInt(),
        () -> (short) random.nextInt(), () -> (char) random.nextInt(), random::nextInt, () -> random.nextInt(3), random::nextLong,
        () -> random.nextInt(9) / 4f, () -> random.nextInt(9) / 4.0, () -> new BigInteger(random.nextInt(130), random).negate(),
        () -> BigDecimal.valueOf(random.nextInt(), random.nextInt(5)), () -> new Date(random.nextInt()), () -> new UUID(random.nextLong(), 1),
        () -> Instant.ofEpochSecond(random.nextInt(), 123456789), () -> LocalDate.ofEpochDay(random.nextInt(50000)),
        () -> new Point(random.nextInt(), text()), () -> random.ints(random.nextInt(4)).toArray(), () -> new String[] {text(), text()});
    scalars.add(value);
    return value;
  }

  private Object value(int depth) {
    int choice = random.nextInt(20);
    if (choice == 0 && !links.isEmpty()) return pick(links);
    if (choice == 1 && !finished.isEmpty()) return pick(finished);
    if (depth == 0 || choice < 11) return scalar();
    if (choice == 11) return failure(2);
    return choice < 15 ? link(depth - 1) : container(depth - 1);
  }

  private Throwable failure(int depth) {
    Throwable cause = depth > 0 && random.nextBoolean() ? failure(depth - 1) : null;
    Throwable failure = oneOf(() -> new Declined(text(), cause), () -> new IOException(text()), () -> new ExecutionException(text(), cause));
    failure.setStackTrace(Arrays.copyOf(failure.getStackTrace(), random.nextInt(3)));
    if (depth > 0 && random.nextInt(4) == 0) failure.addSuppressed(failure(depth - 1));
    return failure;
  }

  private Link link(int depth) {
    Link link = new Link();
    links.add(link);
    link.id = random.nextLong();
    link.flag = random.nextBoolean();
    link.letter = (char) random.nextInt();
    link.count = random.nextInt();
    link.weight = random.nextInt() / 8.0;
    link.name = random.nextBoolean() ? text() : null;
    link.suit = random.nextBoolean() ? suit() : null;
    link.tags = random.nextBoolean() ? list(this::text) : null;
    link.any = value(depth);
    link.next = random.nextBoolean() ? pick(links) : null;
    return link;
  }

  private <T> List<T> several(Supplier<T> member) {
    List<T> members = new ArrayList<>();
    for (int left = random.nextInt(12) == 0 ? 14 : random.nextInt(4); left > 0; left--) members.add(member.get());
    return members;
  }

  private Object container(int depth) {
    Supplier<Object> member = () -> value(depth);
    // A view of something that is held elsewhere too.
    if (!finished.isEmpty() && random.nextInt(40) == 0 && pick(finished) instanceof Collection<?> held) {
      hasSharedView = true;
      if (held instanceof List<?> list) return Collections.unmodifiableList(Collections.synchronizedList(list));
      // As a Collection a set shows its order, which for hashes differs between runs.
      boolean isOrdered = held instanceof SortedSet || held instanceof LinkedHashSet || held instanceof EnumSet;
      return held instanceof Set<?> set && !isOrdered ? Collections.unmodifiableSet(set) : Collections.unmodifiableCollection(held);
    }
    Object container = oneOf(() -> list(member), () -> list(member), () -> several(member).toArray(), () -> new ArrayDeque<>(several(member)),
        () -> Collections.unmodifiableCollection(list(member)), this::set, () -> map(member), () -> map(member));
    finished.add(container);
    return container;
  }

  @SuppressWarnings("unchecked")
  private <T> List<T> list(Supplier<T> member) {
    List<T> members = several(member);
    List<T> list = oneOf(() -> members, () -> members, () -> new LinkedList<>(members), () -> new Vector<>(members), () -> List.copyOf(members),
        () -> new CopyOnWriteArrayList<>(members), () -> (List<T>) Arrays.asList(members.toArray()), Collections::emptyList,
        () -> Collections.singletonList(member.get()));
    while (random.nextInt(3) == 0) list = random.nextBoolean() ? Collections.unmodifiableList(list) : Collections.synchronizedList(list);
    return list;
  }

  private Set<?> set() {
    List<String> keys = several(this::text);
    Set<?> set = this.<Set<?>>oneOf(() -> new HashSet<>(keys), () -> new LinkedHashSet<>(keys), () -> new TreeSet<>(keys), () -> Set.copyOf(keys),
        () -> new TreeSet<>(several(random::nextLong)), () -> new ConcurrentSkipListSet<>(keys), () -> new CopyOnWriteArraySet<>(keys),
        () -> EnumSet.of(suit(), suit()), () -> new HashSet<>(several(this::suit)), Collections::emptySet, () -> {
          Set<String> sorted = new TreeSet<>(pick(List.of(new ByLength(), String.CASE_INSENSITIVE_ORDER, Collections.<String>reverseOrder())));
          sorted.addAll(keys);
          return sorted;
        });
    while (random.nextInt(3) == 0) set = random.nextBoolean() ? Collections.unmodifiableSet(set) : Collections.synchronizedSet(set);
    return set;
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  private Map<?, ?> map(Supplier<Object> member) {
    Map<Object, Object> map = oneOf(HashMap::new, () -> new HashMap<>(100, 0.5f), LinkedHashMap::new, TreeMap::new, Hashtable::new,
        ConcurrentHashMap::new, ConcurrentSkipListMap::new, () -> new EnumMap(Suit.class));
    Supplier<Object> key = map instanceof EnumMap ? this::suit : pick(List.<Supplier<Object>>of(this::text, () -> (short) random.nextInt(50)));
    for (Object each : several(key)) map.put(each, member.get());
    if (random.nextInt(8) == 0) map = Map.copyOf(map);
    while (random.nextInt(3) == 0) map = random.nextBoolean() ? Collections.unmodifiableMap(map) : Collections.synchronizedMap(map);
    return map;
  }
}
