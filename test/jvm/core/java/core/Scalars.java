package core;

import static setup.Values.*;

import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import core.Shop.Status;
import java.util.*;

/** Primitives, wrappers, strings, enums and dates. */
class Scalars {
  static class Primitives {
    @Tag(1) boolean flag;
    @Tag(2) byte tiny;
    @Tag(3) short small;
    @Tag(4) char letter;
    @Tag(5) int whole;
    @Tag(6) long wide;
    @Tag(7) float single;
    @Tag(8) double real;

    Primitives() {}

    Primitives(boolean flag, int tiny, int small, char letter, int whole, long wide, float single, double real) {
      this.flag = flag; this.tiny = (byte) tiny; this.small = (short) small; this.letter = letter;
      this.whole = whole; this.wide = wide; this.single = single; this.real = real;
    }
  }

  static class Wrappers {
    @Tag(1) Boolean flag;
    @Tag(2) Byte tiny;
    @Tag(3) Short small;
    @Tag(4) Character letter;
    @Tag(5) Integer whole;
    @Tag(6) Long wide;
    @Tag(7) Float single;
    @Tag(8) Double real;
  }

  static class Longs {
    @Tag(1) long asLong = Long.MIN_VALUE + 1;
    @Tag(2) long asNumber = -9007199254740991L;
    @Tag(3) Long boxedLong = Long.MAX_VALUE;
    @Tag(4) Long boxedNumber = 4503599627370497L;
    @Tag(5) List<Long> numbers = list(0L, null, -4503599627370497L);
    @Tag(6) Map<Long, Long> byNumber = map(1L, -1L);
  }

  enum Sign {
    ZERO,
    PLUS { @Override public String toString() { return "+"; } },
    MINUS { @Override public String toString() { return "-"; } }
  }

  enum Level { LOW, HIGH }

  static class Enums {
    @Tag(1) Status status = Status.NEW;
    @Tag(2) Status none;
    @Tag(3) Sign sign = Sign.MINUS;
    @Tag(4) Level level = Level.HIGH;
    @Tag(5) List<Sign> signs = list(Sign.PLUS, Sign.ZERO, null, Sign.MINUS);
    @Tag(6) List<Status> statuses = list(Status.PAID, null, Status.PAID);
    @Tag(7) String text = "NEW";
  }

  static class Dates {
    @Tag(1) Date created = new Date(1700000000123L);
    @Tag(2) Date same = created;
    @Tag(3) Date none;
    @Tag(4) List<Date> extremes = list(new Date(0), new Date(-1), new Date(8640000000000000L), new Date(-8640000000000000L));
  }

  static void define(Core core) {
    core.sample("primitives", Core.EACH_ENCODING, list(
        new Primitives(false, -128, -32768, '\0', Integer.MIN_VALUE, Long.MIN_VALUE, -Float.MAX_VALUE, Double.MIN_VALUE),
        new Primitives(true, 127, 32767, '\uffff', Integer.MAX_VALUE, Long.MAX_VALUE, Float.MIN_VALUE, Double.MAX_VALUE)));
    core.sample("special numbers", Core.JUST_TAGGED, list(
        new Primitives(false, 0, 0, '\ud800', 0, 0, Float.NaN, Double.NaN),
        new Primitives(false, 0, 0, 'é', -1, -1, -0f, -0d),
        new Primitives(false, 0, 0, 'a', 64, 64, Float.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)));
    core.sample("wrappers", Core.EACH_ENCODING, list(new Wrappers(), with(new Wrappers(), each -> {
      each.flag = true; each.tiny = -2; each.small = -300; each.letter = '€';
      each.whole = 70000; each.wide = -5000000000L; each.single = 0.5f; each.real = 2.0;
    })));
    core.sample("forms of long", Core.EACH_ENCODING, new Longs());
    core.sample("strings", Core.JUST_FIELD, list(
        "", "a", "ab", null, "x".repeat(32), "x".repeat(33), "x".repeat(64), "a\0b", "\u007f\u0080", "日本語", "😀", "\udc00!", "ab", ""));
    core.sample("enums", Core.EACH_ENCODING, new Enums());
    core.sample("enum with bodies, by id", Core.JUST_TAGGED, new Enums(), kryo -> kryo.register(Sign.class));
    core.sample("dates", Core.EACH_KIND, new Dates());

    core.sample("root null", Core.JUST_FIELD, null);
    core.sample("root string", Core.JUST_FIELD, "text");
    core.sample("root int", Core.JUST_FIELD, -7);
    core.sample("root double", Core.JUST_FIELD, 0.1);
    core.sample("root long", Core.JUST_FIELD, 7L);
    core.sample("root boolean", Core.JUST_FIELD, true);
    core.sample("root short", Core.JUST_FIELD, (short) 7);
    core.sample("root enum", Core.JUST_FIELD, Sign.MINUS);
    core.sample("root bytes", Core.JUST_FIELD, new byte[] {1, -1});
  }
}
