package app;

import java.util.*;

public class Basket {
  Map<String, Integer> counts;
  Object extra;

  enum Unit { PIECE, KILO { }, BOX; static final List<String> NAMES = new ArrayList<>() {{ add("kg"); }}; }

  static Runnable idle = new Runnable() { public void run() {} };

  static Basket filled() {
    Basket basket = new Basket();
    basket.counts = new HashMap<>() {{ put("tea", 2); }};
    java.util.function.Supplier<Object> later = () -> new LinkedHashSet<Object>() {{
      add(new ArrayList<Object>() {{ add(Unit.KILO); }});
    }};
    basket.extra = later.get();
    return basket;
  }

  static Comparator<String> byLength(int sign) {
    return new Comparator<>() {
      public int compare(String a, String b) { return sign * (a.length() - b.length()); }
    };
  }
}
