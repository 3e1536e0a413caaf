package differential;

import com.esotericsoftware.minlog.Log;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import kryots.Deep;
import kryots.Json;

/**
 * Answers each case on standard input with a line of JSON in a file. `write` gives Java's bytes, and why Java cannot read them
 * itself if so. `read` takes bytes in hex as each line's last word.
 */
public final class Main {
  public static void main(String[] args) throws Exception {
    Log.NONE();
    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    PrintStream results = new PrintStream(args[1]);
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      Map<String, Object> result = new LinkedHashMap<>();
      try {
        if (args[0].equals("write")) write(line, result);
        else read(line, Json.unhex(line.substring(line.lastIndexOf(' ') + 1)));
      } catch (RuntimeException | java.lang.reflect.InvocationTargetException | AssertionError | StackOverflowError | OutOfMemoryError error) {
        Throwable cause = error;
        while (cause.getCause() != null) cause = cause.getCause();
        result.put("problem", cause.toString().lines().findFirst().get() + " at " + Arrays.stream(cause.getStackTrace()).limit(2).toList());
      }
      results.println(Json.write(result));
    }
  }

  private static void write(String line, Map<String, Object> result) throws Exception {
    Words words = new Words(line);
    Setup kryo = new Setup(words);
    Builder builder = new Builder(words, true);
    Object value = builder.value();
    byte[] bytes = kryo.write(value);
    result.put("hex", bytes);
    result.put("orders", builder.orders());
    // Where the two sides resolve generics differently, a wrapper's class can pass for a "not null" marker.
    if (read(line, bytes).classes != kryo.classes) throw new AssertionError("the reader and the writer disagree on a class");
    // Serializers keep state, which some releases let leak into the next value.
    if (!Arrays.equals(bytes, kryo.write(value))) throw new AssertionError("a second write gives other bytes");
  }

  private static Setup read(String line, byte[] bytes) throws Exception {
    Words words = new Words(line);
    Setup kryo = new Setup(words);
    Deep.assertEqual(new Builder(words, false).value(), kryo.read(bytes), kryo.tracksReferences());
    return kryo;
  }
}
