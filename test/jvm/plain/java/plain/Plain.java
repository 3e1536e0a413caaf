package plain;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import java.util.*;
import setup.Setup;

/** What the types for plain TypeScript are in Java. test/core/plain/samples.ts has the other side. */
public class Plain extends kryots.Suite {
  static final List<Setup> TAGGED = Setup.offAndOn("references", List.of(
      Setup.of("tagged"), Setup.of("tagged", "chunked", true, "readUnknown", true)));
  static final List<Setup> UNTAGGED = Setup.offAndOn("references", List.of(
      Setup.of("field"), Setup.of("compatible"), Setup.of("version")));
  static final List<Setup> ALL = java.util.stream.Stream.concat(TAGGED.stream(), UNTAGGED.stream()).toList();
  static final List<Setup> ROOT = Setup.offAndOn("references", List.of(Setup.of("field")));

  public interface Shape {}

  public static class Circle implements Shape {
    @Tag(1) double radius = 1.5;
  }

  public static class Group implements Shape {
    @Tag(1) List<Shape> shapes = new ArrayList<>();
  }

  public static final class Address {
    @Tag(1) String city = "Oslo";
    @Tag(2) int zip = 150;
  }

  public static class Doc {
    @Tag(1) String title = "notes";
    @Tag(2) String subtitle;
    @Tag(3) Integer pages;
    @Tag(4) Address home = new Address();
    @Tag(5) Map<String, Integer> counts = new HashMap<>(Map.of("tea", 2));
    @Tag(6) Map<String, List<Address>> places = new HashMap<>();
    @Tag(7) Object extra = object("on", true, "list", list(1, "two", null));
    @Tag(8) Shape main = new Circle();
    @Tag(9) List<Shape> shapes = list(new Circle(), new Group(), new Circle());
    @Tag(10) byte[] blob = {104, -1};
    @Tag(11) int status = 3;
    @Tag(12) String role = "admin";
    @Tag(13) List<Integer> history = list(1, 3);
    @Tag(14) List<String> gaps = list("a", null);
    @Tag(15) List<Map<String, String>> rows = list(new HashMap<>(Map.of("k", "v")), new HashMap<>());
  }

  /** An optional int is a primitive where a tag can be left out. */
  public static class Profile {
    @Tag(1) int age = -1;
    @Tag(2) String email = "unset";
    @Tag(3) String nick = "unset";
  }

  public static class ProfileWithOnlyNick {
    @Tag(3) String nick;
  }

  public static class BoxedProfile {
    Integer age;
    String email;
    String nick;
  }

  public static class Money {
    @Tag(1) long cents = 250;
    @Tag(2) String currency = "EUR";
  }

  @Override
  protected void define() {
    Doc doc = new Doc();
    doc.places.put("work", list(new Address()));
    sample("document", ALL, doc);
    sample("created", ALL, new Money());

    Profile full = new Profile();
    full.age = 30;
    full.email = "a@b";
    full.nick = "ann";
    sample("optional fields that are set", TAGGED, full);
    for (String name : List.of("optional fields left out", "keepUndefined")) {
      for (Setup setup : TAGGED) {
        Profile absent = new Profile();
        // With readUnknown, Java does not assign a null.
        if (!setup.label().contains("readUnknown")) absent.nick = null;
        add(name + ": " + setup.label(),
            () -> write(kryo(setup, ProfileWithOnlyNick.class), new ProfileWithOnlyNick()),
            bytes -> expect(kryo(setup, Profile.class), bytes, absent)).with("options", setup.options());
      }
    }
    BoxedProfile boxed = new BoxedProfile();
    boxed.age = 30;
    for (Setup setup : UNTAGGED) {
      roundTrip("optional fields as null: " + setup.label(), () -> kryo(setup, BoxedProfile.class), boxed)
          .with("options", setup.options());
    }

    sample("json", ROOT, object(
        "text", "hé", "int", -7, "long", 1L << 40, "double", 0.5, "huge", 1e300, "none", null, "no", false,
        "__proto__", object("$key", 1), "", list(), "empty", object(),
        "ints", list(1, 2), "longs", list(1L << 40, null), "nulls", list(null, null), "mixed", list(1, 1.5, "x", list(true)),
        "rows", list(object("a", 1, "b", "y"), object("a", 2, "b", "z"), object("b", 3))));
    sample("json with other classes", ROOT, object(
        "long", 5L, "double", 2.0, "float", 0.5f, "linked", new LinkedList<>(list(1L, 2L)),
        "sorted", new TreeMap<>(Map.of("a", 1)), "single", Collections.singletonMap("a", 1), "none", Collections.emptyMap()));
    sample("json long", ROOT, 1L << 40);
    sample("sorted record", ROOT, new TreeMap<>(Map.of("a", 1, "b", 2)));

    List<Setup> shared = ALL.stream().filter(setup -> setup.options().get("references").equals(true)).toList();
    Group group = new Group();
    Circle circle = new Circle();
    group.shapes = list(circle, group, circle);
    sample("cyclic union", shared, group);
    Map<String, Object> json = object();
    json.put("self", json);
    json.put("list", list(json));
    sample("cyclic json", shared.subList(0, 1), json);
    Map<String, Object> record = new HashMap<>();
    record.put("self", record);
    sample("cyclic record", shared.subList(0, 1), record);
  }

  void sample(String name, List<Setup> setups, Object value) {
    for (Setup setup : setups)
      roundTrip(name + ": " + setup.label(), () -> kryo(setup, Profile.class), value).with("options", setup.options());
  }

  static Kryo kryo(Setup setup, Class<?> profile) {
    Kryo kryo = setup.newKryo();
    kryo.register(profile, 30);
    kryo.register(Circle.class, 31);
    return kryo;
  }

  @SafeVarargs
  static <T> List<T> list(T... elements) {
    return new ArrayList<>(Arrays.asList(elements));
  }

  static Map<String, Object> object(Object... entries) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int index = 0; index < entries.length; index += 2) map.put((String) entries[index], entries[index + 1]);
    return map;
  }
}
