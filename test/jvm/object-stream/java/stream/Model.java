package stream;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.*;
import java.util.*;

/** The classes of test/object-stream/model.ts. */
public final class Model {
  /** Everything inside one of these goes through Java's own serialization. */
  public static class Holder implements Serializable {
    private static final long serialVersionUID = 1;
    Object value;

    Holder(Object value) {
      this.value = value;
    }
  }

  public enum Suit {
    CLUBS,
    HEARTS {},
    SPADES
  }

  public static class Base implements Serializable {
    private static final long serialVersionUID = -2;
    long id;
  }

  public static class Link extends Base {
    private static final long serialVersionUID = 3;
    boolean flag;
    byte tiny;
    short small;
    char letter;
    int count;
    float ratio;
    double weight;
    String name;
    Suit suit;
    List<String> tags;
    Object any;
    Link next;
    transient int cache = 9;
  }

  public record Point(int x, String label) implements Serializable, Comparable<Point> {
    public int compareTo(Point other) {
      return Integer.compare(x, other.x);
    }
  }

  public static class Plain {
    int skipped = 7;
  }

  public static class AbovePlain extends Plain implements Serializable {
    private static final long serialVersionUID = 4;
    int kept = 8;
  }

  public static class Tags extends ArrayList<String> {
    private static final long serialVersionUID = 5;
  }

  public static class ByLength implements Comparator<String>, Serializable {
    private static final long serialVersionUID = 6;

    public int compare(String a, String b) {
      return a.length() != b.length() ? a.length() - b.length() : a.compareTo(b);
    }
  }

  public static class Declined extends IllegalStateException {
    private static final long serialVersionUID = 7;
    int code = 402;

    Declined(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** Node declares none of those below, or not as they are here. */
  public static class Undeclared implements Serializable {
    private static final long serialVersionUID = 8;
    String secret = "kept";
  }

  public static class UndeclaredFailure extends RuntimeException {
    private static final long serialVersionUID = 9;
    int status = 503;

    UndeclaredFailure() {
      super("odd");
    }
  }

  public static class Evolved implements Serializable {
    private static final long serialVersionUID = 10;
    Object dropped = new Undeclared();
    String kept = "old";
  }

  public static class WritesItself implements Serializable {
    private static final long serialVersionUID = 11;

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.writeInt(1);
    }
  }

  public static class DeclaredWriter extends Base {
    private static final long serialVersionUID = 12;

    private void writeObject(ObjectOutputStream out) throws IOException {
      out.writeUTF("more");
    }
  }

  public static class Fields {
    Object a, b, c;
  }

  static Kryo kryo() {
    Kryo kryo = new Kryo();
    kryo.setReferences(false);
    kryo.setRegistrationRequired(false);
    kryo.register(Holder.class, new JavaSerializer(), 30);
    return kryo;
  }
}
