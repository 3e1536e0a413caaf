package differential;

import java.lang.reflect.Array;
import java.util.*;

/** A cursor over the words of a case, as tokens.ts writes them. */
final class Words {
  private static final Map<String, Class<?>> PRIMITIVES = Map.of("boolean", boolean.class, "char", char.class, "byte", byte.class,
      "short", short.class, "int", int.class, "long", long.class, "float", float.class, "double", double.class);

  private final String[] words;
  int position;

  Words(String line) {
    words = line.split(" ");
  }

  String next() {
    return words[position++];
  }

  int number() {
    return Integer.parseInt(next());
  }

  Class<?> type() throws ClassNotFoundException {
    return named(next());
  }

  Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>();
    for (int left = number(); left > 0; left--) settings.put(next(), next());
    return settings;
  }

  private static Class<?> named(String name) throws ClassNotFoundException {
    if (name.endsWith("[]")) return Array.newInstance(named(name.substring(0, name.length() - 2)), 0).getClass();
    return PRIMITIVES.containsKey(name) ? PRIMITIVES.get(name) : Class.forName(name);
  }
}
