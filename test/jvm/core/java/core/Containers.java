package core;

import static setup.Values.*;

import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import core.Scalars.Sign;
import core.Shop.*;
import java.util.*;

/** Arrays, lists, sets, maps and fields of type Object. */
class Containers {
  static class PrimitiveArrays {
    @Tag(1) boolean[] flags;
    @Tag(2) byte[] bytes;
    @Tag(3) byte[] signed;
    @Tag(4) short[] shorts;
    @Tag(5) char[] chars;
    @Tag(6) int[] ints;
    @Tag(7) long[] longs;
    @Tag(8) float[] floats;
    @Tag(9) double[] doubles;
    @Tag(10) int[] sameInts;
  }

  static class Typed {
    @Tag(1) List<String> names;
    @Tag(2) Set<Integer> numbers;
    @Tag(3) Map<String, Line> lines;
    @Tag(4) Map<Short, Object> anything;
    @Tag(5) List<Double> linked;
  }

  static class Slot {
    @Tag(1) Object value;
  }

  static Slot slot(Object value) {
    return with(new Slot(), slot -> slot.value = value);
  }

  static void define(Core core) {
    core.sample("primitive arrays", Core.EACH_KIND, list(new PrimitiveArrays(), with(new PrimitiveArrays(), each -> {
      each.flags = new boolean[] {true, false};
      each.bytes = new byte[] {0, -1};
      each.signed = new byte[] {-128, 127};
      each.shorts = new short[] {-32768, 1};
      each.chars = new char[] {'a', '\ud83d'};
      each.ints = each.sameInts = new int[] {Integer.MIN_VALUE, 0, 300};
      each.longs = new long[] {Long.MIN_VALUE, -1, Long.MAX_VALUE};
      each.floats = new float[0];
      each.doubles = new double[] {-0d, 1e300};
    })));
    core.sample("containers", Core.EACH_ENCODING, with(new Typed(), typed -> {
      typed.names = list("a", null, "a");
      typed.numbers = set(null, 1, 2);
      typed.lines = map(null, Shop.line("tea", 1), "a", null);
      typed.anything = map((short) 1, "one", (short) 2, 2.5);
      typed.linked = new LinkedList<>(list(1.0, 2.5));
    }));
    core.sample("empty containers", Core.JUST_TAGGED, with(new Typed(), typed -> {
      typed.names = list();
      typed.numbers = set();
      typed.lines = map();
    }));
    core.sample("lists of nulls", Core.JUST_TAGGED, list(list(null, null), with(new Typed(), typed -> typed.names = list(null, null))));
    core.sample("untyped values", Core.JUST_FIELD,
        list(1, 2147483648d, 1.5, -0d, 1L, "s", true, null, list(1, 2), set("a"), map("a", 1), new Date(5), new int[] {1}));

    ArrayList<Object> unusual = list((byte) 1, (short) 2, 'c', 1.5f, 4d, Status.PAID, Sign.PLUS, new LinkedList<>(list(1)));
    core.sample("unusual classes in a list", Core.JUST_FIELD, unusual);
    core.sample("unusual classes in fields", Core.EACH_KIND, new ArrayList<>(unusual.stream().map(Containers::slot).toList()));
    core.sample("unusual classes in a map", Core.JUST_FIELD, new TreeMap<>(map((short) 1, 1f, (short) 2, set('x'))));
  }
}
