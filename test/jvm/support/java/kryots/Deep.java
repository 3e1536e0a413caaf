package kryots;

import java.lang.reflect.*;
import java.util.*;
import java.util.concurrent.atomic.AtomicReference;

/** Compares two graphs by value, by class and, when asked, by which objects are shared. */
public final class Deep {
  private record Pair(String path, Object expected, Object actual) {}

  private final boolean sharing;
  private final Map<Object, Set<Object>> actualsOf = new IdentityHashMap<>();
  private final Set<Object> seenActuals = identitySet();
  private final Deque<Pair> pending = new ArrayDeque<>();

  private Deep(boolean sharing) {
    this.sharing = sharing;
  }

  /** Where the graphs first differ, or null. Sharing is compared for objects, arrays and containers, not for JDK values. */
  public static String difference(Object expected, Object actual, boolean sharing) {
    Deep deep = new Deep(sharing);
    deep.expect("value", expected, actual);
    while (!deep.pending.isEmpty()) {
      Pair pair = deep.pending.poll();
      String problem = deep.compare(pair.path, pair.expected, pair.actual);
      if (problem != null) return pair.path + ": " + problem;
    }
    return null;
  }

  public static void assertEqual(Object expected, Object actual, boolean sharing) {
    String difference = difference(expected, actual, sharing);
    if (difference != null) throw new AssertionError(difference);
  }

  private void expect(String path, Object expected, Object actual) {
    pending.add(new Pair(path.length() > 200 ? "..." + path.substring(100) : path, expected, actual));
  }

  private String compare(String path, Object expected, Object actual) {
    if (expected == null || actual == null || expected.getClass() != actual.getClass()) {
      return expected == actual ? null : "expected " + className(expected) + ", got " + className(actual);
    }
    if (isValue(expected)) return sameValue(expected, actual) ? null : "expected " + expected + ", got " + actual;

    Set<Object> actuals = actualsOf.computeIfAbsent(expected, key -> identitySet());
    if (!actuals.add(actual)) return null;
    if (sharing && actuals.size() > 1) return "expected a shared object, got a copy";
    if (sharing && !seenActuals.add(actual)) return "expected an object of its own, got a shared one";

    expectFields(path, expected, actual);
    List<Object> expectedItems = items(expected);
    List<Object> actualItems = items(actual);
    if (expectedItems.size() != actualItems.size()) return "expected " + expectedItems.size() + " items, got " + actualItems.size();
    if (isUnordered(expected)) align(expectedItems, actualItems);
    for (int i = 0; i < expectedItems.size(); i++) expect(path + "[" + i + "]", expectedItems.get(i), actualItems.get(i));
    return null;
  }

  private void expectFields(String path, Object expected, Object actual) {
    for (Class<?> type = expected.getClass(); !isJdk(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) != 0 || field.isSynthetic()) continue;
        field.setAccessible(true);
        try {
          expect(path + "." + field.getName(), field.get(expected), field.get(actual));
        } catch (IllegalAccessException error) {
          throw new IllegalStateException(error);
        }
      }
    }
  }

  /** Reorders `actual` so that equal items face each other. */
  private static void align(List<Object> expected, List<Object> actual) {
    for (int i = 0; i < expected.size(); i++) {
      for (int j = i; j < actual.size(); j++) {
        if (!shallowMatch(expected.get(i), actual.get(j), 4)) continue;
        Collections.swap(actual, i, j);
        break;
      }
    }
  }

  /** Looks only a few levels down, because an item may lead back to its own container. */
  private static boolean shallowMatch(Object expected, Object actual, int depth) {
    Deep level = new Deep(false);
    if (depth == 0) return true;
    if (expected != null && isUnordered(expected)) {
      if (actual == null || expected.getClass() != actual.getClass()) return false;
      List<Object> others = items(actual);
      return items(expected).size() == others.size()
          && items(expected).stream().allMatch(item -> others.stream().anyMatch(other -> shallowMatch(item, other, depth - 1)));
    }
    return level.compare("", expected, actual) == null
        && level.pending.stream().allMatch(pair -> shallowMatch(pair.expected, pair.actual, depth - 1));
  }

  private static List<Object> items(Object value) {
    List<Object> items = new ArrayList<>();
    if (value instanceof Collection<?> collection) items.addAll(collection);
    else if (value instanceof Map<?, ?> map) map.forEach((key, item) -> items.add(new Object[] {key, item}));
    else if (value instanceof Optional<?> optional) items.add(optional.orElse(null));
    else if (value instanceof AtomicReference<?> reference) items.add(reference.get());
    else if (value.getClass().isArray()) for (int i = 0; i < Array.getLength(value); i++) items.add(Array.get(value, i));
    return items;
  }

  private static boolean isUnordered(Object value) {
    if (value instanceof LinkedHashSet || value instanceof SortedSet || value instanceof LinkedHashMap || value instanceof SortedMap) return false;
    return value instanceof Set || value instanceof Map || value instanceof PriorityQueue;
  }

  private static boolean isValue(Object value) {
    if (value instanceof Enum) return true;
    boolean holder = value instanceof Collection || value instanceof Map || value instanceof Optional || value instanceof AtomicReference;
    return isJdk(value.getClass()) && !holder && !value.getClass().isArray();
  }

  /** StringBuilder, Pattern and the atomics have no equals, and URL's asks the name server. */
  private static boolean sameValue(Object expected, Object actual) {
    if (expected instanceof java.net.URL) return expected.toString().equals(actual.toString());
    if (expected instanceof java.util.regex.Pattern pattern && pattern.flags() != ((java.util.regex.Pattern) actual).flags()) return false;
    try {
      boolean hasEquals = expected.getClass().getMethod("equals", Object.class).getDeclaringClass() != Object.class;
      if (hasEquals) return expected.equals(actual);
      return expected.getClass() == Object.class || expected.toString().equals(actual.toString());
    } catch (NoSuchMethodException error) {
      throw new IllegalStateException(error);
    }
  }

  private static boolean isJdk(Class<?> type) {
    return type.getModule().isNamed();
  }

  private static String className(Object value) {
    return value == null ? "null" : value.getClass().getName();
  }

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }
}
