package hosts;

import com.esotericsoftware.kryo.Kryo;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;

/** Prints what a host registers and writes, then judges the bytes that Node sends. Lines are tab-separated. */
public final class Exchange {
  private record Setup(Kryo kryo, Function<Object, byte[]> write, Function<byte[], Object> read, Map<String, Object> samples) {}

  private final Map<String, Setup> setups = new LinkedHashMap<>();

  public void add(String name, Kryo kryo, Function<Object, byte[]> write, Function<byte[], Object> read, Map<String, Object> samples) {
    setups.put(name, new Setup(kryo, write, read, samples));
  }

  public void run() throws IOException {
    setups.forEach((name, setup) -> {
      StringJoiner classes = new StringJoiner(" ");
      for (int id = 0; setup.kryo.getRegistration(id) != null; id++) classes.add(setup.kryo.getRegistration(id).getType().getName());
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
