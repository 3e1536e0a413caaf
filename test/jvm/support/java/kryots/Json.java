package kryots;

import java.lang.reflect.Array;
import java.util.*;

/** Writes JSON in ASCII. Bytes become hex; longs and non-finite numbers, which JSON cannot hold, become strings. */
public final class Json {
  private Json() {}

  /** An ordered map of alternating keys and values. */
  public static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    return map;
  }

  public static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  public static byte[] unhex(String text) {
    return HexFormat.of().parseHex(text);
  }

  public static String write(Object value) {
    if (value == null || value instanceof Boolean || value instanceof Integer || value instanceof Short || value instanceof Byte) {
      return String.valueOf(value);
    }
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      return Double.isFinite(number) ? Double.toString(number) : quote(Double.toString(number));
    }
    if (value instanceof byte[] bytes) return quote(hex(bytes));
    if (value instanceof Map<?, ?> map) {
      StringJoiner members = new StringJoiner(",", "{", "}");
      map.forEach((key, member) -> members.add(quote(key.toString()) + ":" + write(member)));
      return members.toString();
    }
    StringJoiner items = new StringJoiner(",", "[", "]");
    if (value instanceof Collection<?> collection) {
      for (Object item : collection) items.add(write(item));
    } else if (value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) items.add(write(Array.get(value, i)));
    } else {
      return quote(value.toString());
    }
    return items.toString();
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char unit : text.toCharArray()) {
      if (unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\') quoted.append(unit);
      else quoted.append("\\u").append(HexFormat.of().toHexDigits(unit));
    }
    return quoted.append('"').toString();
  }
}
