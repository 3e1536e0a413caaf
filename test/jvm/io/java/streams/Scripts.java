package streams;

import java.util.*;
import java.util.function.*;

/** Sequences of calls. "Open" starts a chunked stream inside the current one, "End" ends a field, "Close" goes back out. */
final class Scripts {
  private final Map<String, List<Step>> scripts = new LinkedHashMap<>();

  static Map<String, List<Step>> all() {
    Scripts all = new Scripts();
    all.integers();
    all.others();
    all.strings();
    all.arrays();
    for (int seed = 0; seed < 8; seed++) all.chunks(seed);
    return all.scripts;
  }

  private void add(String script, String name, Object value, Object... options) {
    scripts.computeIfAbsent(script, key -> new ArrayList<>()).add(new Step(name, value, options));
  }

  private void integers() {
    for (int bit : new int[] {0, 5, 6, 7, 12, 13, 14, 19, 20, 21, 26, 27, 28, 31}) {
      for (int value : new int[] {(1 << bit) - 1, 1 << bit, ~(1 << bit)}) {
        add("ints", "Int", value);
        for (boolean positive : new boolean[] {true, false}) {
          boolean isShort = Integer.toUnsignedLong(positive ? value : value << 1 ^ value >> 31) < 1 << 28;
          add(isShort ? "varints" : "wide varints", "VarInt", value, positive);
          add("flagged varints", "VarIntFlag", value, bit % 2 == 0, positive);
        }
      }
    }
    for (int bit : new int[] {0, 6, 7, 14, 21, 27, 28, 31, 32, 35, 42, 49, 52, 53, 55, 56, 63}) {
      for (long value : new long[] {(1L << bit) - 1, 1L << bit, ~(1L << bit)}) {
        add("longs", "Long", value);
        add("varlongs", "VarLong", value, true);
        add("varlongs", "VarLong", value, false);
      }
    }
    for (boolean positive : new boolean[] {true, false}) {
      add("switched", "Int", 300, positive);
      add("switched", "Long", 100L, positive);
    }
    for (int count = 1; count <= 8; count++) {
      if (count <= 4) add("counted bytes", "Int", 0x81234567 >> 32 - 8 * count, count);
      add("counted bytes", "Long", 0x8123456789abcdefL >> 64 - 8 * count, count);
      add("counted bytes", "Long", 0x7123456789abcdefL >> 64 - 8 * count, count);
    }
  }

  private void others() {
    for (double value : new double[] {0, -0.0, 1.5, -0.1, Double.MIN_VALUE, Double.MAX_VALUE, 1 / -0.0, Double.NaN}) {
      add("floats", "Double", value);
      add("floats", "Float", (float) value);
    }
    for (double value : new double[] {0, 1.25, -2.5, 31.75}) {
      add("reduced precision", "VarFloat", (float) value, 100f, false);
      add("reduced precision", "VarDouble", value, 100.0, false);
    }
    for (int value : new int[] {0, 1, -1, 127, -128, 0x1234, 0x7fff, 0x8000, 0xd83d}) {
      add("small", "Byte", (byte) value);
      add("small", "Short", (short) value);
      add("small", "Char", (char) value);
      add("small", "Boolean", value > 0);
    }
  }

  private void strings() {
    add("strings", "String", null);
    for (String text : List.of("", "\0", "\0\0", "\177\177", "\200", "\u07ff\u0800", "\uffff", "\ufeffa", "\ud83d\ude00", "\ude00\ud83d")) {
      add("strings", "String", text);
    }
    for (int length : new int[] {1, 2, 32, 33, 62, 63, 64}) {
      add("strings", "String", "a".repeat(length));
      add("strings", "String", "a".repeat(length - 1) + "\u00e9");
    }
    for (String text : Arrays.asList(null, "", "ab", "name.".repeat(20))) add("ascii", "Ascii", text);
    add("one ascii character", "Ascii", "a");
    for (String text : List.of("", "ab", "\u00e9")) add("char sequences", "CharSequence", text);
  }

  private void arrays() {
    add("bytes", "Bytes", new byte[] {1, -2, 3});
    add("arrays", "Ints", new int[] {1, -2, 0x12345678});
    add("arrays", "Longs", new long[] {1, -2, 0x123456789abcdef0L});
    add("arrays", "Shorts", new short[] {1, -2, 0x1234});
    add("arrays", "Chars", new char[] {'a', '\u1234'});
    add("arrays", "Floats", new float[] {1.5f, Float.NaN});
    add("arrays", "Doubles", new double[] {1.5, -0.1});
    add("switched arrays", "Ints", new int[] {1, -2, 300}, false);
    add("switched arrays", "Longs", new long[] {1, 2, 100}, true);
    add("booleans", "Booleans", new boolean[] {true, false, true});
  }

  /** Random calls in nested chunks. The first scripts use only what the oldest releases have. */
  private void chunks(int seed) {
    String script = "chunks " + seed;
    Random random = new Random(seed);
    IntSupplier size = () -> seed == 7 ? 140 + random.nextInt(9) : 10 + random.nextInt(14);
    Function<String, String> text = units -> random.ints(random.nextInt(seed == 7 ? 150 : 36), 0, units.length())
        .collect(StringBuilder::new, (all, index) -> all.append(units.charAt(index)), StringBuilder::append).toString();
    add(script, "Open", size.getAsInt());
    int depth = 1;
    for (int step = 0; step < 70; step++) {
      int choice = random.nextInt(seed < 3 ? 11 : 15);
      switch (choice) {
        case 0 -> {
          if (depth < 3) add(script, "Open", size.getAsInt());
          depth = Math.min(depth + 1, 3);
        }
        case 1 -> {
          add(script, "End", null);
          if (depth > 1 && random.nextBoolean()) {
            add(script, "Close", null);
            depth--;
          }
        }
        case 2 -> add(script, "VarInt", random.nextInt() >> random.nextInt(32), false);
        case 3 -> add(script, "VarLong", random.nextLong() >> random.nextInt(64), false);
        case 4 -> add(script, "Double", random.nextInt(99) / 4.0);
        case 5 -> add(script, "Char", 'c');
        case 6 -> add(script, "String", text.apply("abc"));
        case 7, 8 -> add(script, "String", text.apply("ab\u00e9\u4e2d"));
        case 9 -> add(script, "Ascii", "id" + text.apply("xyz"));
        case 10 -> add(script, "Bytes", text.apply("01").getBytes());
        case 11 -> add(script, "Ints", random.ints(random.nextInt(8), 0, 999).toArray());
        case 12 -> add(script, "Ints", random.ints(random.nextInt(12), -9999, 9999).toArray(), false);
        case 13 -> add(script, "Doubles", random.ints(random.nextInt(5), 0, 99).asDoubleStream().toArray());
        default -> add(script, "Chars", text.apply("pq").toCharArray());
      }
    }
    for (; depth > 0; depth--) {
      add(script, "End", null);
      add(script, "Close", null);
    }
  }
}
