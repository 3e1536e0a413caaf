package setup;

import java.util.*;
import java.util.function.Consumer;

/** Short ways to build sample values. */
public final class Values {
  private Values() {}

  public static <T> T with(T value, Consumer<T> change) {
    change.accept(value);
    return value;
  }

  @SafeVarargs
  public static <T> ArrayList<T> list(T... elements) {
    return new ArrayList<>(Arrays.asList(elements));
  }

  @SafeVarargs
  public static <T> HashSet<T> set(T... elements) {
    return new HashSet<>(Arrays.asList(elements));
  }

  /** A HashMap of alternating keys and values. */
  @SuppressWarnings("unchecked")
  public static <K, V> HashMap<K, V> map(Object... keysAndValues) {
    HashMap<K, V> map = new HashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) map.put((K) keysAndValues[i], (V) keysAndValues[i + 1]);
    return map;
  }
}
