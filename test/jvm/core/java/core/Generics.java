package core;

import static setup.Values.*;

import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import core.Graphs.*;
import java.util.*;
import setup.Setup;

/** What Java leaves out of the bytes because of generic arguments. */
class Generics {
  static class Holder<T> {
    @Tag(1) T value;
    @Tag(2) List<T> values;
  }

  static class Pair<A, B> {
    @Tag(1) A first;
    @Tag(2) B second;
  }

  static class TextHolder extends Holder<String> {}

  static class Labelled<V> extends Pair<String, V> {}

  static class Bounded<S extends Shape> {
    @Tag(1) S shape;
  }

  static class Table<T> {
    @Tag(1) T[] rows;
  }

  static class Nested {
    @Tag(1) List<List<String>> lists = list(list("a", null), null, list());
    @Tag(2) Map<String, List<Integer>> byName = map("a", list(1, 2), "b", list(3));
    @Tag(3) Map<Integer, Map<String, Point>> maps = map(1, map("a", new Point()));
    @Tag(4) List<Set<Short>> sets = list(set((short) 1), set((short) 2));
  }

  static class Arguments {
    @Tag(1) Holder<String> text = holder(new Holder<>(), "a");
    @Tag(2) Holder<Short> small = holder(new Holder<>(), (short) 1);
    @Tag(3) Holder<Shape> shape = holder(new Holder<>(), Graphs.square(1));
    @Tag(4) Holder<Holder<Long>> twice = holder(new Holder<>(), holder(new Holder<>(), 2L));
    @Tag(5) List<Pair<Float, Point>> pairs = list(pair(new Pair<>(), 1f, new Point()), pair(new Pair<>(), 2f, null));
    @Tag(6) Holder raw = holder(new Holder<>(), "raw");
    @Tag(7) Bounded<Ring> bounded = with(new Bounded<>(), bounded -> bounded.shape = new Ring());
  }

  static class Inherited {
    @Tag(1) TextHolder fixed = holder(new TextHolder(), "a");
    @Tag(2) Holder<String> asBase = holder(new TextHolder(), "b");
    @Tag(3) Labelled<Integer> half = pair(new Labelled<>(), "c", 3);
  }

  static class Wildcards {
    @Tag(1) List<?> any = list("a", 1);
    @Tag(2) List<? extends Shape> shapes = list(Graphs.square(1));
    @Tag(3) List<? extends Point> points = list(new Point());
    @Tag(4) List<? super Integer> numbers = list(1, 2);
    @Tag(5) Holder<?> holder = holder(new Holder<>(), 5L);
  }

  static class GenericArrays {
    @Tag(1) Table<String> table = with(new Table<>(), table -> table.rows = new String[] {"a", null});
    @Tag(2) List<String>[] lists = new List[] {list("a"), null};
    @Tag(3) List<int[]> ints = list(new int[] {1}, new int[0]);
    @Tag(4) Holder<Long>[] holders = new Holder[] {holder(new Holder<>(), 1L)};
  }

  static <T, H extends Holder<T>> H holder(H holder, T value) {
    holder.value = value;
    holder.values = list(value);
    return holder;
  }

  static <A, B, P extends Pair<A, B>> P pair(P pair, A first, B second) {
    pair.first = first;
    pair.second = second;
    return pair;
  }

  static void define(Core core) {
    List<Setup> setups = Setup.offAndOn("optimizedGenerics", Core.referencesOffAndOn(Core.FIELD, Core.TAGGED, Core.COMPATIBLE));
    core.sample("nested containers", setups, new Nested());
    core.sample("generic classes", setups, new Arguments());
    core.sample("arguments fixed by a subclass", setups, new Inherited());
    core.sample("wildcards", setups, new Wildcards());
    core.sample("generic arrays", setups, new GenericArrays());
  }
}
