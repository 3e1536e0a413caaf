package evolution;

import static setup.Values.*;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import evolution.Changes.*;
import java.lang.reflect.Field;
import java.util.*;
import java.util.function.Function;
import kryots.*;
import setup.Setup;

/**
 * Writes one version of a class and reads it as another. A vector holds the fields that a right reader has
 * afterwards, as `expected`, and how Java did, as `java`: "right", "wrong" or "throws".
 */
public class Evolution extends Suite {
  static final List<Setup> TAGGED = encodings("tagged");
  static final List<Setup> COMPATIBLE = encodings("compatible");
  static final List<Setup> VERSION = Setup.offAndOn("references", List.of(Setup.of("version"), Setup.of("version", "compatible", false)));

  static List<Setup> encodings(String kind) {
    List<Setup> setups = new ArrayList<>();
    for (boolean chunked : list(false, true)) {
      for (boolean readUnknown : list(false, true)) setups.add(Setup.of(kind, "chunked", chunked, "readUnknown", readUnknown));
    }
    return Setup.offAndOn("references", setups);
  }

  @Override
  protected void define() throws Exception {
    Person person = with(new Person(), each -> { each.id = 7; each.name = "Ann"; });
    Added added = with(new Added(), each -> { each.id = 7; each.name = "Ann"; each.email = "ann@example.com"; each.age = 30; });
    for (List<Setup> setups : List.of(TAGGED, COMPATIBLE, VERSION)) bothWays(setups, person, added);
    bothWays(TAGGED, person, with(new Retired(), each -> { each.id = 7; each.name = "Ann"; }));

    for (List<Setup> setups : List.of(TAGGED, COMPATIBLE)) {
      bothWays(setups, person, with(new Renamed(), each -> { each.id = 7; each.title = "Ann"; }));
      bothWays(setups, new Wide().filled(), new Narrow().filled());
      List<Object> withExtraField = list(
          new WithList(), new WithNumber(), new WithTexts(), new WithNumbers(), new WithMap(), new WithFixedWidth(), new WithUnknownClass());
      for (Object value : withExtraField) oneWay(setups, value, Strings.class);
      oneWay(setups, new SharedHome(), Work.class);
      oneWay(setups, new OwnHome(), Work.class);
      oneWay(setups, new OwnPlaces(), OnePlace.class);
      oneWay(setups, with(new Nulled(), each -> each.name = null), Nulled.class);
    }
    List<Setup> selfDescribing = new ArrayList<>(TAGGED);
    selfDescribing.addAll(COMPATIBLE);
    selfDescribing.removeIf(setup -> setup.label().contains("readUnknown=false"));
    oneWay(selfDescribing, person, Retyped.class);
    List<Setup> withElementClasses = selfDescribing.stream().map(setup -> setup.with("optimizedGenerics", false)).toList();
    for (Object value : list(new WithTexts(), new WithMap())) oneWay(withElementClasses, value, Strings.class);
  }

  void bothWays(List<Setup> setups, Object older, Object newer) throws Exception {
    oneWay(setups, older, newer.getClass());
    oneWay(setups, newer, older.getClass());
  }

  void oneWay(List<Setup> setups, Object value, Class<?> reader) throws Exception {
    for (Setup setup : setups) {
      byte[] bytes = write(newKryo(setup, value.getClass()), value);
      Object expected = expected(value, reader, setup.label().startsWith("tagged"));
      Check check = written -> Deep.assertEqual(expected, read(newKryo(setup, reader), written), false);
      String name = value.getClass().getSimpleName() + " as " + reader.getSimpleName() + ": " + setup.label();
      add(name, () -> bytes, check).with("options", setup.options()).with("expected", plain(expected)).with("java", outcome(check, bytes));
    }
  }

  static Kryo newKryo(Setup setup, Class<?> version) {
    Kryo kryo = setup.newKryo();
    kryo.register(ArrayList.class, 10);
    kryo.register(version, 11);
    kryo.register(Place.class, 12);
    if (version == WithUnknownClass.class) kryo.register(Legacy.class, 13);
    return kryo;
  }

  /** A new `reader` with the values of the fields that it shares with the writer, by tag or by name. */
  static Object expected(Object value, Class<?> reader, boolean tagged) throws Exception {
    Function<Field, Object> key = field -> tagged ? field.getAnnotation(Tag.class).value() : field.getName();
    Object expected = reader.getDeclaredConstructor().newInstance();
    for (Field from : value.getClass().getFields()) {
      if (tagged && from.isAnnotationPresent(Deprecated.class)) continue;
      for (Field to : reader.getFields()) {
        if (key.apply(from).equals(key.apply(to)) && from.getType() == to.getType()) to.set(expected, from.get(value));
      }
    }
    return expected;
  }

  static String outcome(Check check, byte[] bytes) {
    try {
      check.accept(bytes);
      return "right";
    } catch (AssertionError difference) {
      return "wrong";
    } catch (Exception error) {
      return "throws";
    }
  }

  static Object plain(Object value) throws IllegalAccessException {
    if (value == null || value.getClass().getEnclosingClass() != Changes.class) return value;
    Map<String, Object> fields = new TreeMap<>();
    for (Field field : value.getClass().getFields()) fields.put(field.getName(), plain(field.get(value)));
    return fields;
  }
}
