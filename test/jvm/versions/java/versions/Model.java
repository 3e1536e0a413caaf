package versions;

import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import java.util.*;

/** The twins of test/versions/model.ts. */
public final class Model {
  public enum Color { RED, GREEN }

  public static class Point {
    int x = 3;
    float y = 1.5f;
  }

  public static class Descending implements Comparator<String> {
    public int compare(String a, String b) {
      return b.compareTo(a);
    }
  }

  /** Its names and its tags are in opposite orders. */
  public static class Account {
    @Tag(1) String owner = "Ada";
    @Tag(2) long id = 300;
    @Tag(3) @Deprecated int cents;
    @Tag(4) Color color = Color.GREEN;
  }

  /** A later Account, which gets the same id. */
  public static class WiderAccount {
    String owner = "Ada";
    long id = 300;
    int cents;
    Color color = Color.GREEN;
    double interest = 0.5;
  }

  public static class Holder<T> {
    T value;
  }

  public static class Label extends Holder<String> {}

  public static final class Cell<T> {
    T value;

    public Cell() {}

    Cell(T value) {
      this.value = value;
    }
  }

  public static class Page {
    List<String> direct = new ArrayList<>(List.of("a1"));
    public List<String> exposed = new ArrayList<>(List.of("b1"));
    Holder<Integer> holder = new Holder<>();
    Label label = new Label();
    Map<String, List<Integer>> nested = new HashMap<>(Map.of("d1", new ArrayList<>(List.of(4))));

    {
      holder.value = 7;
      label.value = "c1";
    }
  }

  /** Before Kryo 5, the list's cell is written with the argument that `first` left behind. */
  public static class Cells {
    Cell<String> first = new Cell<>("a1");
    List<Cell<String>> rest = new ArrayList<>(List.of(new Cell<>("b1")));
  }

  /** From Kryo 2.22 to 3, the compatible serializer reads the list's holder with the fields of the first. */
  public static class Holders {
    Holder<String> first = new Holder<>();
    List<Holder<String>> rest = new ArrayList<>(List.of(new Holder<>()));

    {
      first.value = "a1";
      rest.get(0).value = "b1";
    }
  }

  /** In Kryo 2.21, the raw list is written with the argument that the back-reference left behind. */
  public static class Lists {
    List<String> first = new ArrayList<>(List.of("a1"));
    List<String> same = first;
    @SuppressWarnings("rawtypes")
    List untyped = new ArrayList<>(List.of("b1"));
  }
}
