package app;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.SerializerFactory.*;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import java.io.ObjectStreamClass;
import java.util.*;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Instances of the classes in test/mirror/app. */
public class Samples extends kryots.Suite {
  protected void define() {
    Flags flags = new Flags();
    flags.either = 1;
    flags.one = 2;
    flags.plain = 3;
    for (String key : List.of("admin", "audit", "other")) {
      sample("flags, " + key, flags, kryo -> kryo.getContext().put(key, true)).with("options", Map.of("context", List.of(key)));
    }

    Team team = new Team();
    team.name = "red";
    team.lead = team.new Member();
    team.lead.age = 40;
    team.seen = 5;
    team.cache = new Team.Cache();
    Team.Joined joined = new Team.Joined(team.lead.new Badge());
    fields("team", team, false, true);
    fields("team, synthetic", team, false, false);
    fields("event, transient", joined, true, true);
    fields("event, transient and synthetic", joined, true, false);

    sample("basket", Basket.filled(), kryo -> {});
    fields("comparator", new TreeSet<>(Basket.byLength(-1)), false, false);
    // A chunk ends in the middle of the name of the last class.
    Basket padded = new Basket();
    padded.extra = new Object[] {new byte[988], new Team.Cache()};
    CompatibleFieldSerializerFactory chunked = new CompatibleFieldSerializerFactory();
    chunked.getConfig().setChunkedEncoding(true);
    sample("chunked", padded, kryo -> kryo.setDefaultSerializer(chunked))
        .with("options", Map.of("defaultSerializer", new TreeMap<>(Map.of("kind", "compatible", "chunked", true))));

    Declined.Outcome outcome = new Declined.Outcome();
    outcome.other = new IllegalArgumentException("negative");
    outcome.other.setStackTrace(new StackTraceElement[0]);
    outcome.declined = new Declined("no funds", null);
    outcome.declined.setStackTrace(new StackTraceElement[] {new StackTraceElement("app.Flags", "pay", "Flags.java", 3)});
    outcome.declined.code = 51;
    outcome.declined.name = "card";
    Supplier<Kryo> streaming = setup(kryo -> {
      kryo.addDefaultSerializer(Throwable.class, JavaSerializer.class);
      kryo.addDefaultSerializer(Stored.class, JavaSerializer.class);
    });
    add("outcome", () -> write(streaming.get(), outcome), bytes -> {
      Declined read = ((Declined.Outcome) read(streaming.get(), bytes)).declined;
      kryots.Deep.assertEqual("no funds 51 card", read.getMessage() + " " + read.code + " " + read.name, false);
    });
    Map<String, String> versions = new TreeMap<>();
    for (Class<?> type : List.of(Stored.Receipt.class, Stored.Plain.class, Team.Member.class, Team.Member.Badge.class, Team.Joined.class, Declined.class)) {
      versions.put(type.getName(), String.valueOf(ObjectStreamClass.lookup(type).getSerialVersionUID()));
    }
    roundTrip("receipt", streaming, new Stored.Receipt("paid")).with("serialVersions", versions);
  }

  private void fields(String name, Object value, boolean serializeTransient, boolean ignoreSyntheticFields) {
    FieldSerializerFactory factory = new FieldSerializerFactory();
    factory.getConfig().setSerializeTransient(serializeTransient);
    factory.getConfig().setIgnoreSyntheticFields(ignoreSyntheticFields);
    Map<String, Object> serializer =
        new TreeMap<>(Map.of("kind", "field", "serializeTransient", serializeTransient, "ignoreSyntheticFields", ignoreSyntheticFields));
    sample(name, value, kryo -> {
      kryo.setReferences(true);
      kryo.setDefaultSerializer(factory);
    }).with("options", new TreeMap<>(Map.of("references", true, "defaultSerializer", serializer)));
  }

  private Case sample(String name, Object value, Consumer<Kryo> settings) {
    return roundTrip(name, setup(settings), value);
  }

  private static Supplier<Kryo> setup(Consumer<Kryo> settings) {
    return () -> {
      Kryo kryo = new Kryo();
      kryo.setRegistrationRequired(false);
      kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
      settings.accept(kryo);
      return kryo;
    };
  }
}
