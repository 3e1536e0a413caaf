package core;

import com.esotericsoftware.kryo.Kryo;
import java.util.List;
import java.util.function.Consumer;
import setup.Setup;

/** Samples under several setups each. Every class here has a twin of its name in test/core/samples. */
public class Core extends kryots.Suite {
  static final Setup FIELD = Setup.of("field");
  static final Setup TAGGED = Setup.of("tagged");
  static final Setup COMPATIBLE = Setup.of("compatible");
  static final Setup VERSION = Setup.of("version");

  static final List<Setup> JUST_FIELD = referencesOffAndOn(FIELD);
  static final List<Setup> JUST_TAGGED = referencesOffAndOn(TAGGED);
  static final List<Setup> EACH_KIND = referencesOffAndOn(FIELD, TAGGED, COMPATIBLE, VERSION);
  static final List<Setup> EACH_ENCODING = referencesOffAndOn(
      FIELD,
      Setup.of("field", "variableLengthEncoding", false),
      TAGGED,
      Setup.of("tagged", "chunked", true),
      Setup.of("tagged", "chunked", true, "chunkSize", 16),
      Setup.of("tagged", "readUnknown", true),
      Setup.of("tagged", "readUnknown", true, "chunked", true, "variableLengthEncoding", false),
      COMPATIBLE,
      Setup.of("compatible", "readUnknown", false),
      Setup.of("compatible", "readUnknown", false, "chunked", true),
      Setup.of("compatible", "chunked", true, "chunkSize", 16),
      VERSION);

  static List<Setup> referencesOffAndOn(Setup... setups) {
    return Setup.offAndOn("references", List.of(setups));
  }

  static List<Setup> withReferences(List<Setup> setups) {
    return setups.stream().filter(setup -> setup.options().get("references").equals(true)).toList();
  }

  @Override
  protected void define() {
    Shop.define(this);
    Graphs.define(this);
    Scalars.define(this);
    Containers.define(this);
    Registration.define(this);
    Custom.define(this);
    Options.define(this);
    Bindings.define(this);
    Generics.define(this);
  }

  void sample(String name, List<Setup> setups, Object value) {
    sample(name, setups, value, kryo -> {});
  }

  void sample(String name, List<Setup> setups, Object value, Consumer<Kryo> registrar) {
    for (Setup setup : setups) {
      roundTrip(name + ": " + setup.label(), () -> newKryo(setup, registrar), value).with("options", setup.options());
    }
  }

  static Kryo newKryo(Setup setup, Consumer<Kryo> registrar) {
    Kryo kryo = setup.newKryo();
    Shop.register(kryo);
    registrar.accept(kryo);
    return kryo;
  }
}
