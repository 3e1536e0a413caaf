package kryots;

import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** `Runner suiteClass version write` prints a suite's vectors; `read` checks lines of "hex name" from standard input. */
public final class Runner {
  public static void main(String[] args) throws Exception {
    PrintStream results = System.out;
    // Kryo logs to standard output.
    System.setOut(System.err);
    Suite suite = (Suite) Class.forName(args[0]).getConstructor().newInstance();
    suite.version = args[1];
    suite.define();
    if (args[2].equals("write")) write(suite, results);
    else read(suite, results);
  }

  private static void write(Suite suite, PrintStream results) {
    suite.cases.forEach((name, each) -> {
      if (each.write == null) return;
      try {
        Map<String, Object> vector = Json.object("name", name, "hex", each.write.call());
        vector.putAll(each.facts);
        results.println(Json.write(vector));
      } catch (Exception error) {
        throw new IllegalStateException("Kryo " + suite.version + " cannot write " + name, error);
      }
    });
  }

  private static void read(Suite suite, PrintStream results) {
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).lines().forEach(line -> {
      String[] hexAndName = line.split(" ", 2);
      String problem = check(suite.cases.get(hexAndName[1]), Json.unhex(hexAndName[0]));
      results.println(Json.write(Json.object("name", hexAndName[1], "problem", problem)));
    });
  }

  private static String check(Suite.Case each, byte[] bytes) {
    if (each == null || each.check == null) return "the suite has no such case to check";
    try {
      each.check.accept(bytes);
      return null;
    } catch (Exception | AssertionError | StackOverflowError error) {
      return error.toString();
    }
  }
}
