package edits;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;

/** A random type: a scalar class, several of them mixed, or a container of shapes. It makes up values too. */
record Shape(Class<?> type, List<Shape> parts) {
  enum Status { NEW, PAID, SENT, LOST }

  enum Sign { PLUS {}, MINUS {}, ZERO }

  static final List<Class<?>> SCALARS = List.of(Integer.class, Long.class, Short.class, Byte.class, Float.class, Double.class,
      Double.class, Character.class, String.class, Boolean.class, BigInteger.class, Status.class, Sign.class);
  static final List<Class<?>> CONTAINERS = List.of(ArrayList.class, ArrayList.class, LinkedList.class, ArrayDeque.class, Object[].class,
      HashSet.class, LinkedHashSet.class, TreeSet.class, HashMap.class, LinkedHashMap.class, TreeMap.class, ConcurrentHashMap.class);

  static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  static Shape container(Random random, int depth) {
    Class<?> type = pick(random, CONTAINERS);
    boolean sorted = SortedSet.class.isAssignableFrom(type) || SortedMap.class.isAssignableFrom(type);
    Shape key = scalar(random, !sorted);
    if (Set.class.isAssignableFrom(type)) return new Shape(type, List.of(key));
    Shape member = depth > 0 && random.nextInt(3) == 0 ? container(random, depth - 1) : scalar(random, true);
    if (type == Object[].class) return new Shape(member.type.arrayType(), List.of(member));
    return new Shape(type, Map.class.isAssignableFrom(type) ? List.of(key, member) : List.of(member));
  }

  private static Shape scalar(Random random, boolean mayMix) {
    if (!mayMix || random.nextInt(4) > 0) return new Shape(pick(random, SCALARS), List.of());
    List<Class<?>> classes = new ArrayList<>(new LinkedHashSet<>(SCALARS));
    Collections.shuffle(classes, random);
    return new Shape(Object.class, classes.subList(0, 2 + random.nextInt(2)).stream().map(each -> new Shape(each, List.of())).toList());
  }

  boolean isMixed() {
    return type == Object.class;
  }

  boolean isContainer() {
    return !isMixed() && !parts.isEmpty();
  }

  /** The elements, or the values of a map. */
  Shape member() {
    return parts.get(parts.size() - 1);
  }

  /** The class's name, then its arguments. */
  List<Object> describe() {
    List<Object> described = new ArrayList<>(List.of(type.isArray() ? "array" : type.getName()));
    if (isContainer()) for (Shape part : parts) described.add(part.describe());
    return described;
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  Object value(Random random) throws ReflectiveOperationException {
    if (isMixed()) return pick(random, parts).value(random);
    if (!isContainer()) return scalar(type, random);
    int size = random.nextInt(6);
    if (type.isArray()) {
      Object[] array = (Object[]) Array.newInstance(member().type, size);
      for (int i = 0; i < size; i++) array[i] = memberOrNull(random);
      return array;
    }
    Object container = type.getConstructor().newInstance();
    for (int i = 0; i < size; i++) {
      if (container instanceof Map map) {
        Object key = parts.get(0).value(random);
        if (isNew(key, map.keySet())) map.put(key, memberOrNull(random));
      } else if (container instanceof Set set) {
        Object key = member().value(random);
        if (isNew(key, set)) set.add(key);
      } else ((Collection) container).add(memberOrNull(random));
    }
    return container;
  }

  private Object memberOrNull(Random random) throws ReflectiveOperationException {
    boolean takesNull = type != ArrayDeque.class && type != ConcurrentHashMap.class;
    return takesNull && random.nextInt(12) == 0 ? null : member().value(random);
  }

  /** Few distinct values, so that equal ones of different classes meet. */
  @SuppressWarnings("unchecked")
  static Object scalar(Class<?> type, Random random) {
    int whole = random.nextInt(7) - 1;
    double real = random.nextInt(3) == 0 ? whole + 0.5 : whole;
    if (type.isEnum()) return pick(random, List.of(type.getEnumConstants()));
    return switch (type.getSimpleName()) {
      case "Integer" -> (Object) whole;
      case "Long" -> (Object) (long) whole;
      case "Short" -> (Object) (short) whole;
      case "Byte" -> (Object) (byte) whole;
      case "Float" -> (Object) (float) real;
      case "Double" -> (Object) real;
      case "Character" -> (Object) (char) ('b' + whole);
      case "Boolean" -> (Object) (whole > 2);
      case "BigInteger" -> BigInteger.valueOf(whole);
      default -> pick(random, List.of("a", "b", "tea", "cup", "", "NEW", "PLUS"));
    };
  }

  static Class<?> classOf(Object value) {
    return value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
  }

  /** A scalar as JavaScript sees it. */
  static Object plain(Object value) {
    if (value instanceof Long || value instanceof BigInteger) return new BigInteger(value.toString());
    if (value instanceof Number number) return number.doubleValue();
    return value instanceof Boolean || value == null ? value : value.toString();
  }

  /** Whether JavaScript can tell a key from the others. */
  static boolean isNew(Object key, Collection<?> keys) {
    return keys.stream().noneMatch(other -> plain(other).equals(plain(key)));
  }
}
