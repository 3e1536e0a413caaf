package versions;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.serializers.*;
import java.util.*;
import java.util.function.Supplier;
import kryots.Json;
import versions.Model.*;

/** What differs between releases. Each case has a twin in test/versions/cases.ts. */
@SuppressWarnings({"unchecked", "rawtypes"})
public class Versions extends kryots.Suite {
  /** What Kryo 2.21 writes for a Point that was registered first. */
  private static final String FROM_2_21 = "0b01063fc00000";

  protected void define() throws Exception {
    Point point = new Point();
    roundTrip("built-in ids", Versions::plain, new Object[] {1, "text", 1.5f, true, (byte) 2, 'c', (short) 3, 4L, 2.5});
    roundTrip("first id", () -> registering(Point.class), point);
    roundTrip("40 letters", Versions::plain, "x".repeat(40));
    Object[] shared = {point, point, Color.RED, Color.RED, "text", "text"};
    roundTrip("default references", Versions::plain, shared);
    roundTrip("references on", () -> references(true), shared);
    roundTrip("references off", () -> references(false), shared);
    roundTrip("string array", () -> references(true), new String[] {"text", "text", null});
    defineCollections();
    defineGenerics();

    roundTrip("field", () -> using(FieldSerializer.class, Account.class), new Account());
    roundTrip("tagged", () -> using(TaggedFieldSerializer.class, Account.class), new Account());
    roundTrip("compatible", () -> using(CompatibleFieldSerializer.class, Account.class), new Account());
    add("compatible, with a field that the reader lacks", () -> write(using(CompatibleFieldSerializer.class, WiderAccount.class), new WiderAccount()),
        bytes -> expect(using(CompatibleFieldSerializer.class, Account.class), bytes, new Account()));

    if (since("2.23.1") && !since("5")) {
      Supplier<Kryo> pinned = () -> {
        Kryo kryo = plain();
        kryo.register(Point.class, 9);
        return kryo;
      };
      roundTrip("pinned to 9", pinned, point);
      expect(pinned.get(), Json.unhex(FROM_2_21), point);
    }
    // These name what older releases lack.
    if (since("3")) include("Versioned");
    if (since("4") && !since("5")) include("Annexed");
    if (since("5.1")) include("Records");
  }

  private void defineCollections() {
    roundTrip("list of one class", Versions::plain, new ArrayList<>(Arrays.asList(1, 2, null)));
    roundTrip("mixed list", Versions::plain, new LinkedList<>(List.of(1, "text")));
    roundTrip("map", Versions::plain, new HashMap<>(Map.of("key", 1)));
    roundTrip("sorted set", Versions::plain, new TreeSet<>(Set.of("b1", "a1")));
    roundTrip("sorted map", Versions::plain, new TreeMap<>(Map.of("b1", 2, "a1", 1)));
    roundTrip("priority queue", Versions::plain, new PriorityQueue<>(List.of(1, 2)));
    roundTrip("enum set", Versions::plain, EnumSet.of(Color.GREEN));
    roundTrip("singleton", Versions::plain, Collections.singletonList("text"));
    TreeMap<String, Integer> descending = new TreeMap<>(new Descending());
    descending.putAll(Map.of("a1", 1, "b1", 2));
    roundTrip("comparator, references off", () -> references(false), descending);
    if (since("2.22")) roundTrip("comparator, references on", () -> references(true), descending);
  }

  private void defineGenerics() {
    roundTrip("generics", () -> registering(Page.class, Holder.class, Label.class, ArrayList.class, HashMap.class), new Page());
    roundTrip("arguments left by a field", () -> registering(Cells.class, Cell.class, ArrayList.class), new Cells());
    roundTrip("arguments left by a back-reference", () -> {
      Kryo kryo = references(true);
      kryo.register(Lists.class);
      kryo.register(ArrayList.class);
      return kryo;
    }, new Lists());
    roundTrip("arguments left with the compatible serializer", () -> using(CompatibleFieldSerializer.class, Holders.class), new Holders());
    if (!since("4")) return;
    roundTrip("optimized generics the other way", () -> {
      Kryo kryo = plain();
      try {
        Object target = since("5") ? kryo : Kryo.class.getMethod("getFieldSerializerConfig").invoke(kryo);
        target.getClass().getMethod("setOptimizedGenerics", boolean.class).invoke(target, !since("5"));
      } catch (ReflectiveOperationException error) {
        throw new IllegalStateException(error);
      }
      for (Class type : List.of(Page.class, Holder.class, Label.class, ArrayList.class, HashMap.class)) kryo.register(type);
      return kryo;
    }, new Page());
  }

  private void include(String name) throws Exception {
    Class.forName("versions." + name).getDeclaredMethod("define", Versions.class).invoke(null, this);
  }

  boolean since(String first) {
    return Arrays.compare(numbers(version), numbers(first)) >= 0;
  }

  private static int[] numbers(String release) {
    return Arrays.stream(release.split("\\.")).mapToInt(Integer::parseInt).toArray();
  }

  static Kryo plain() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    return kryo;
  }

  static Kryo references(boolean on) {
    Kryo kryo = plain();
    kryo.setReferences(on);
    return kryo;
  }

  static Kryo registering(Class... types) {
    Kryo kryo = plain();
    for (Class type : types) kryo.register(type);
    return kryo;
  }

  /** `type` has id 20 and Color 21. */
  static Kryo using(Class<? extends Serializer> serializer, Class type) {
    Kryo kryo = plain();
    kryo.setDefaultSerializer((Class) serializer);
    kryo.register(type, 20);
    kryo.register(Color.class, 21);
    return kryo;
  }
}
