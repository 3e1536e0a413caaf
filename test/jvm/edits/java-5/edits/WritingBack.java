package edits;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.*;
import com.esotericsoftware.kryo.serializers.DefaultSerializers.*;
import edits.Shape.Status;
import java.util.*;
import java.util.function.*;
import kryots.Suite;

/** Values before and after an edit, wrappers, and configured container serializers. The Node side is in test/edits. */
public class WritingBack extends Suite {
  public static class Event {
    Date until;
  }

  @Override
  protected void define() {
    Supplier<Kryo> plain = kryo(each -> {});
    roundTrip("doubles", plain, list(10d, 2.5, 3d));
    roundTrip("doubles, edited", plain, list(20d, 14d, 6d, 8d));
    roundTrip("sorted doubles", plain, new TreeSet<>(List.of(2.5, 10d)));
    roundTrip("sorted doubles, edited", plain, new TreeSet<>(List.of(2.5, 4d, 10d)));
    roundTrip("constants", plain, list(Status.NEW));
    roundTrip("constants, edited", plain, list(Status.NEW, Status.PAID));
    roundTrip("by constant", plain, map(Status.NEW, 1));
    roundTrip("by constant, edited", plain, map(Status.NEW, 1, Status.PAID, 2));
    roundTrip("String[]", plain, new String[] {"a", "b"});
    roundTrip("two zeros", plain, list(0, 0d));
    roundTrip("attributes", plain, map("price", 10d, "status", Status.PAID, "steps", new LinkedList<>(List.of(1d))));
    roundTrip("attributes, edited", plain, map("price", 12d, "status", Status.SENT, "steps", new LinkedList<>(List.of(1d, 2d))));
    roundTrip("series", plain, map("a", new LinkedList<>(List.of(1d))));
    roundTrip("series, edited", plain, map("a", new LinkedList<>(List.of(1d)), "b", new LinkedList<>(List.of(2d))));
    roundTrip("minus zero in a set", plain, new HashSet<>(List.of(-0d)));
    roundTrip("minus zero as a key", plain, map(-0f, "a"));
    roundTrip("never", plain, new Date(Long.MAX_VALUE));
    roundTrip("dates", plain, list(new Date(5), new Date(Long.MIN_VALUE), new Date(8640000000000001L)));
    Event event = new Event();
    event.until = new Date(Long.MAX_VALUE);
    roundTrip("never in a field", plain, event);
    // It is written as Java writes it after reading it.
    Map<Object, Object> hashed = new HashMap<>(map("b", 1, "a", 2, "tea", 3, "cup", 4, "q", 5));
    add("hash order", () -> write(plain.get(), read(plain.get(), write(plain.get(), hashed))), null);

    roundTrip("unmodifiable, registered", kryo(UnmodifiableCollectionSerializers::register), unmodifiable());
    roundTrip("unmodifiable, by default", kryo(UnmodifiableCollectionSerializers::addDefaultSerializers), unmodifiable());
    roundTrip("synchronized, registered", kryo(SynchronizedCollectionSerializers::register), synchronizedOnes());
    roundTrip("synchronized, by default", kryo(SynchronizedCollectionSerializers::addDefaultSerializers), synchronizedOnes());
    Supplier<Kryo> tracking = kryo(each -> {
      each.setReferences(true);
      UnmodifiableCollectionSerializers.addDefaultSerializers(each);
    });
    Object wrapper = Collections.unmodifiableList(list(1d));
    roundTrip("unmodifiable, shared", tracking, list(wrapper, wrapper));
    roundTrip("unmodifiable, edited", kryo(UnmodifiableCollectionSerializers::addDefaultSerializers), Collections.unmodifiableList(list(1d, 2d)));
    roundTrip("unmodifiable, singleton", kryo(UnmodifiableCollectionSerializers::addDefaultSerializers), Collections.unmodifiableList(Collections.singletonList(1d)));

    roundTrip("configured list", kryo(each -> {
      CollectionSerializer<Collection<?>> serializer = new CollectionSerializer<>();
      serializer.setElementClass(Double.class, new DoubleSerializer());
      serializer.setElementsCanBeNull(false);
      each.register(ArrayList.class, serializer, 20);
    }), list(1d, 2.5));
    roundTrip("configured list without null", kryo(each -> {
      CollectionSerializer<Collection<?>> serializer = new CollectionSerializer<>();
      serializer.setElementsCanBeNull(false);
      each.register(ArrayList.class, serializer, 20);
    }), list("a", "b"));
    roundTrip("configured map", kryo(each -> {
      MapSerializer<Map<?, ?>> serializer = new MapSerializer<>();
      serializer.setKeyClass(String.class, new StringSerializer());
      serializer.setKeysCanBeNull(false);
      serializer.setValueClass(Short.class, new ShortSerializer());
      each.addDefaultSerializer(LinkedHashMap.class, serializer);
    }), map("a", (short) 1, "b", null));
  }

  private static List<Object> unmodifiable() {
    return list(Collections.unmodifiableCollection(new HashSet<>(List.of(1d))), Collections.unmodifiableList(list(1d, "a")),
        Collections.unmodifiableList(new LinkedList<>(List.of(Status.NEW))), Collections.unmodifiableSet(new LinkedHashSet<>(List.of("b", "a"))),
        Collections.unmodifiableSortedSet(sortedSet()), Collections.unmodifiableMap(map("a", 1d)),
        Collections.unmodifiableSortedMap(sortedMap()), Collections.unmodifiableNavigableSet(sortedSet()),
        Collections.unmodifiableNavigableMap(sortedMap()));
  }

  private static List<Object> synchronizedOnes() {
    return list(Collections.synchronizedCollection(new HashSet<>(List.of(1d))), Collections.synchronizedList(list(1d, "a")),
        Collections.synchronizedList(new LinkedList<>(List.of(Status.NEW))), Collections.synchronizedSet(new LinkedHashSet<>(List.of("b", "a"))),
        Collections.synchronizedSortedSet(sortedSet()), Collections.synchronizedMap(map("a", 1d)),
        Collections.synchronizedSortedMap(sortedMap()), Collections.synchronizedNavigableSet(sortedSet()),
        Collections.synchronizedNavigableMap(sortedMap()));
  }

  private static TreeSet<String> sortedSet() {
    TreeSet<String> set = new TreeSet<>(Collections.reverseOrder());
    set.addAll(List.of("a", "b"));
    return set;
  }

  private static TreeMap<String, Object> sortedMap() {
    return new TreeMap<>(Map.of("a", 1, "b", 2));
  }

  private static List<Object> list(Object... elements) {
    return new ArrayList<>(Arrays.asList(elements));
  }

  private static Map<Object, Object> map(Object... keysAndValues) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) map.put(keysAndValues[i], keysAndValues[i + 1]);
    return map;
  }

  private static Supplier<Kryo> kryo(Consumer<Kryo> setUp) {
    return () -> {
      Kryo kryo = new Kryo();
      kryo.setRegistrationRequired(false);
      kryo.register(Collections.reverseOrder().getClass(), 50).setInstantiator(Collections::reverseOrder);
      setUp.accept(kryo);
      return kryo;
    };
  }
}
