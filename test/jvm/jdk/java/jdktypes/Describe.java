package jdktypes;

import java.lang.reflect.*;
import java.time.Instant;
import java.util.*;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;

/** Tells the Node tests what a sample is, without Kryo: its class, then its text or its parts, then its comparator. */
final class Describe {
  static Object value(Object value) {
    if (value == null || value instanceof String) return value;
    String name = (value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass()).getName();
    Object comparator = value instanceof SortedSet<?> set ? set.comparator()
        : value instanceof SortedMap<?, ?> map ? map.comparator()
        : value instanceof PriorityQueue<?> queue ? queue.comparator() : null;
    return comparator == null ? List.of(name, content(value)) : List.of(name, content(value), value(comparator));
  }

  /** A class's name, or a list of that and its arguments. */
  static Object type(Type type) {
    if (type instanceof Class<?> plain) return plain.getName();
    if (!(type instanceof ParameterizedType generic)) return "java.lang.Object";
    List<Object> parts = new ArrayList<>(List.of(type(generic.getRawType())));
    for (Type argument : generic.getActualTypeArguments()) parts.add(type(argument));
    return parts;
  }

  private static Object content(Object value) {
    if (value instanceof Collection<?> collection) return all(collection.toArray());
    if (value instanceof Map<?, ?> map) return entries(map);
    if (value instanceof Object[] array) return all(array);
    if (value.getClass().isArray()) {
      List<Object> items = new ArrayList<>();
      for (int i = 0; i < Array.getLength(value); i++) items.add(content(Array.get(value, i)));
      return items;
    }
    if (value instanceof Optional<?> optional) return all(new Object[] {optional.orElse(null)});
    if (value instanceof AtomicReference<?> reference) return all(new Object[] {reference.get()});
    if (value instanceof OptionalInt optional) return optional.isEmpty() ? "empty" : "" + optional.getAsInt();
    if (value instanceof OptionalLong optional) return optional.isEmpty() ? "empty" : "" + optional.getAsLong();
    if (value instanceof OptionalDouble optional) return optional.isEmpty() ? "empty" : "" + optional.getAsDouble();
    if (value instanceof Enum<?> constant) return constant.name();
    if (value instanceof Map.Entry<?, ?> entry) return all(new Object[] {entry.getKey(), entry.getValue()});
    if (value instanceof Comparator) return fields(value);
    if (value.getClass() == Object.class) return "";
    if (value instanceof Float number) return "" + number.doubleValue();
    if (value instanceof java.sql.Timestamp timestamp) return timestamp.toInstant().toString();
    if (value instanceof Date date) return Instant.ofEpochMilli(date.getTime()).toString();
    if (value instanceof TimeZone zone) return zone.getID();
    if (value instanceof Class<?> type) return type.getName();
    if (value instanceof Pattern pattern) return List.of(pattern.pattern(), pattern.flags());
    if (value instanceof Locale locale) return List.of(locale.getLanguage(), locale.getCountry(), locale.getVariant());
    if (value instanceof Calendar calendar) {
      Calendar gregorian = calendar instanceof GregorianCalendar ? calendar : new GregorianCalendar();
      return List.of(calendar.getTimeInMillis(), calendar.getTimeZone().getID(), calendar.isLenient(), calendar.getFirstDayOfWeek(),
          calendar.getMinimalDaysInFirstWeek(), ((GregorianCalendar) gregorian).getGregorianChange().getTime());
    }
    return value.toString();
  }

  /** The fields of a comparator that wraps another, or "" if it has none. */
  private static Object fields(Object value) {
    List<Object> fields = new ArrayList<>();
    for (Field field : value.getClass().getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers())) continue;
      field.setAccessible(true);
      try {
        fields.add(value(field.get(value)));
      } catch (IllegalAccessException error) {
        throw new IllegalStateException(error);
      }
    }
    return fields.isEmpty() ? "" : fields;
  }

  private static List<Object> entries(Map<?, ?> map) {
    List<Object> entries = new ArrayList<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) entries.add(all(entry.getKey(), entry.getValue()));
    return entries;
  }

  private static List<Object> all(Object... values) {
    return Arrays.stream(values).map(Describe::value).toList();
  }
}
