package differential;

import java.lang.reflect.*;
import java.util.*;

/** Builds the value that a case's words describe. */
@SuppressWarnings({"unchecked", "rawtypes"})
final class Builder {
  private final Words words;
  private final boolean setsUnwritten;
  private final Map<Integer, Object> nodes = new HashMap<>();
  private final Map<Integer, List<Object>> keys = new HashMap<>();

  Builder(Words words, boolean setsUnwritten) {
    this.words = words;
    this.setsUnwritten = setsUnwritten;
  }

  Object value() throws Exception {
    String kind = words.next();
    return switch (kind) {
      case "null" -> null;
      case "same" -> nodes.get(words.number());
      case "enum" -> Enum.valueOf((Class) words.type(), words.next());
      // Equal strings are one instance, since JavaScript cannot tell them apart.
      case "String" -> text().intern();
      case "Character" -> text().charAt(0);
      case "Boolean" -> Boolean.valueOf(words.next());
      case "Byte" -> Byte.valueOf(words.next());
      case "Short" -> Short.valueOf(words.next());
      case "Integer" -> Integer.valueOf(words.next());
      case "Long" -> Long.valueOf(words.next());
      case "Float" -> Float.valueOf(words.next());
      case "Double" -> Double.valueOf(words.next());
      case "Date" -> new Date(Long.parseLong(words.next()));
      default -> node(kind, words.number(), words.type(), words.number());
    };
  }

  /** For each container by id, the positions of its keys or elements in the order that Java iterates over them. */
  Map<Integer, List<Integer>> orders() {
    Map<Integer, List<Integer>> orders = new HashMap<>();
    keys.forEach((id, added) -> {
      List<Integer> order = new ArrayList<>();
      for (Object key : nodes.get(id) instanceof Map map ? map.keySet() : (Collection) nodes.get(id)) {
        int index = 0;
        while (added.get(index) != key || order.contains(index)) index++;
        order.add(index);
      }
      orders.put(id, order);
    });
    return orders;
  }

  private String text() {
    byte[] bytes = HexFormat.of().parseHex(words.next().substring(1));
    return java.nio.ByteBuffer.wrap(bytes).order(java.nio.ByteOrder.LITTLE_ENDIAN).asCharBuffer().toString();
  }

  private Object node(String kind, int id, Class<?> type, int size) throws Exception {
    Object node = switch (kind) {
      case "array" -> array(id, type, size);
      case "class" -> object(id, type, size);
      case "record" -> record(type, size);
      case "optional" -> Optional.ofNullable(value());
      default -> container(id, type, size);
    };
    nodes.put(id, node);
    return node;
  }

  private Object array(int id, Class<?> type, int size) throws Exception {
    Object array = Array.newInstance(type.getComponentType(), size);
    nodes.put(id, array);
    for (int i = 0; i < size; i++) Array.set(array, i, value());
    return array;
  }

  private Object object(int id, Class<?> type, int size) throws Exception {
    Object object = type.getConstructor().newInstance();
    nodes.put(id, object);
    for (int i = 0; i < size; i++) field().set(object, value());
    for (int left = words.number(); left > 0; left--) {
      Field field = field();
      Object value = value();
      if (setsUnwritten) field.set(object, value);
    }
    return object;
  }

  private Field field() throws Exception {
    Field field = words.type().getDeclaredField(words.next());
    field.setAccessible(true);
    return field;
  }

  private Object record(Class<?> type, int size) throws Exception {
    Object[] components = new Object[size];
    for (int i = 0; i < size; i++) {
      field();
      components[i] = value();
    }
    words.number();
    return type.getConstructors()[0].newInstance(components);
  }

  private Object container(int id, Class<?> type, int size) throws Exception {
    Object container = Modifier.isPublic(type.getModifiers()) ? type.getConstructor().newInstance() : null;
    nodes.put(id, container);
    List<Object> members = new ArrayList<>();
    for (int i = 0; i < size; i++) members.add(value());
    List<Object> added = new ArrayList<>();
    for (int i = 0; i < size; i += Map.class.isAssignableFrom(type) ? 2 : 1) added.add(members.get(i));
    if (!List.class.isAssignableFrom(type)) keys.put(id, added);
    if (container == null) return fromFactory(type, members);
    if (container instanceof Map map) for (int i = 0; i < size; i += 2) map.put(members.get(i), members.get(i + 1));
    else ((Collection) container).addAll(members);
    return container;
  }

  private static Object fromFactory(Class<?> type, List<Object> members) {
    return switch (type.getSimpleName()) {
      case "EmptyList" -> Collections.emptyList();
      case "EmptySet" -> Collections.emptySet();
      case "EmptyMap" -> Collections.emptyMap();
      case "SingletonList" -> Collections.singletonList(members.get(0));
      case "SingletonSet" -> Collections.singleton(members.get(0));
      case "SingletonMap" -> Collections.singletonMap(members.get(0), members.get(1));
      case "ArrayList" -> Arrays.asList(members.toArray());
      case "List12", "ListN" -> List.copyOf(members);
      case "Set12" -> Set.copyOf(members);
      case "Map1" -> Map.of(members.get(0), members.get(1));
      case "RegularEnumSet" -> EnumSet.copyOf((List) members);
      default -> throw new IllegalArgumentException("No factory makes " + type);
    };
  }
}
