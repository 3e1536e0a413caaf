package stream;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.*;
import stream.Model.*;

/** A graph as text. Without classes, it is what test/jvm/object-stream/show.ts gives for the same graph. */
final class Show {
  private final boolean classes;
  private final Map<Object, Integer> links = new IdentityHashMap<>();

  private Show(boolean classes) {
    this.classes = classes;
  }

  static String values(Object value) {
    return new Show(false).show(value);
  }

  static String classes(Object value) {
    return new Show(true).show(value);
  }

  private String show(Object value) {
    if (value == null) return "null";
    return classes ? value.getClass().getName() + ":" + body(value) : body(value);
  }

  private String body(Object value) {
    if (value instanceof Holder holder) return show(holder.value);
    if (value instanceof Link it) {
      if (links.containsKey(it)) return "#" + links.get(it);
      links.put(it, links.size());
      return "Link" + list(Arrays.asList(it.id, it.flag, it.tiny, it.small, it.letter, it.count, it.ratio, it.weight, it.name, it.suit, it.tags, it.any, it.next));
    }
    if (value instanceof Point point) return "Point" + list(Arrays.asList(point.x(), point.label()));
    if (value instanceof AbovePlain it) return it.skipped + "," + it.kept;
    if (value instanceof Throwable it) {
      Object code = it instanceof Declined declined ? declined.code : null;
      List<String> frames = Arrays.stream(it.getStackTrace()).map(frame -> frame.getMethodName() + frame.getLineNumber()).toList();
      return it.getClass().getName() + list(Arrays.asList(it.getMessage(), code, it.getCause(), frames, it.getSuppressed()));
    }
    if (value instanceof Map<?, ?> map) {
      for (Object key : map.keySet()) if (!map.containsKey(key)) throw new AssertionError("The map has lost " + key);
      StringJoiner text = new StringJoiner(",", "{", "}");
      for (Object key : ordered(map, map.keySet())) text.add(show(key) + "=" + show(map.get(key)));
      return text.toString();
    }
    if (value instanceof Set<?> set) {
      if (!set.containsAll(new ArrayList<>(set))) throw new AssertionError("The set has lost one of " + set);
      return "Set" + list(ordered(set, set));
    }
    if (value instanceof Collection<?> collection) return list(new ArrayList<>(collection));
    if (value.getClass().isArray()) {
      List<Object> elements = new ArrayList<>();
      for (int index = 0; index < Array.getLength(value); index++) elements.add(Array.get(value, index));
      return list(elements);
    }
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      return Double.isFinite(number) ? new BigDecimal(number).toPlainString() : "" + number;
    }
    if (value instanceof Date date) return "" + date.getTime();
    if (value instanceof String || value instanceof Character) return HexFormat.of().formatHex(units("" + value));
    if (value instanceof Enum<?> constant) return HexFormat.of().formatHex(units(constant.name()));
    return value.toString();
  }

  private static byte[] units(String text) {
    java.nio.ByteBuffer bytes = java.nio.ByteBuffer.allocate(2 * text.length());
    bytes.asCharBuffer().put(text);
    return bytes.array();
  }

  private List<Object> ordered(Object container, Set<?> keys) {
    List<Object> list = new ArrayList<>(keys);
    boolean keepsOrder = container instanceof LinkedHashMap || container instanceof LinkedHashSet;
    if (!(classes && keepsOrder)) list.sort(Comparator.comparing(Show::values));
    return list;
  }

  private String list(List<?> values) {
    StringJoiner text = new StringJoiner(",", "[", "]");
    for (Object value : values) text.add(show(value));
    return text.toString();
  }
}
