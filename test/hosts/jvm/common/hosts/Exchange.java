package hosts;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Prints what a host registers and writes, then judges the bytes that Node sends. Lines are tab-separated. */
public final class Exchange {
  private record Setup(IntFunction<Class<?>> classOf, Function<Object, byte[]> write, Function<byte[], Object> read, Map<String, Object> samples) {}

  /** The name of the target that is run. */
  public static final String TARGET = System.getProperty("host.target");

  private final Map<String, Setup> setups = new LinkedHashMap<>();

  public void add(String name, Kryo kryo, Function<Object, byte[]> write, Function<byte[], Object> read, Map<String, Object> samples) {
    add(name, id -> kryo.getRegistration(id) == null ? null : kryo.getRegistration(id).getType(), write, read, samples);
  }

  /** For a host whose Kryo is in another package. */
  public void add(String name, IntFunction<Class<?>> classOf, Function<Object, byte[]> write, Function<byte[], Object> read, Map<String, Object> samples) {
    setups.put(name, new Setup(classOf, write, read, samples));
  }

  /** For a Kryo that is called directly. */
  public void add(String name, Kryo kryo, Map<String, Object> samples) {
    add(name, kryo, value -> {
      Output output = new Output(4096, -1);
      kryo.writeClassAndObject(output, value);
      return output.toBytes();
    }, bytes -> kryo.readClassAndObject(new Input(bytes)), samples);
  }

  /** The samples of these names, in the order of `samples`. */
  public static Map<String, Object> only(Map<String, Object> samples, String... names) {
    Map<String, Object> chosen = new LinkedHashMap<>(samples);
    chosen.keySet().retainAll(Arrays.asList(names));
    return chosen;
  }

  /** A private field of a host's object. */
  public static Object field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }

  public void run() throws IOException {
    setups.forEach((name, setup) -> {
      StringJoiner classes = new StringJoiner(" ");
      int last = 500;
      while (setup.classOf.apply(last) == null) last--;
      for (int id = 0; id <= last; id++) classes.add(setup.classOf.apply(id) == null ? "-" : setup.classOf.apply(id).getName());
      print("classes", name, classes);
      setup.samples.forEach((sample, value) -> print("vector", name, sample, HexFormat.of().formatHex(setup.write.apply(value))));
    });
    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = lines.readLine()) != null; ) {
      String[] parts = line.split("\t");
      print("verdict", parts[0], parts[1], judge(setups.get(parts[0]), parts[1], HexFormat.of().parseHex(parts[2])));
    }
  }

  private static String judge(Setup setup, String sample, byte[] bytes) {
    try {
      // Some classes do not survive the host's own round trip, so that is the measure.
      Object expected = setup.read.apply(setup.write.apply(setup.samples.get(sample)));
      Object actual = setup.read.apply(bytes);
      // Classes such as Pattern have no equals, so they are compared by what the host writes for them.
      if (Arrays.equals(setup.write.apply(actual), setup.write.apply(expected))) return "same";
      if (actual.getClass() == expected.getClass() && Objects.deepEquals(actual, expected)) return "same";
      return "read " + actual.getClass().getName() + " " + actual;
    } catch (Exception failure) {
      return "threw " + failure;
    }
  }

  public static void print(Object... fields) {
    System.out.println(String.join("\t", Arrays.stream(fields).map(field -> field.toString().replaceAll("\\s", " ")).toList()));
  }
}
