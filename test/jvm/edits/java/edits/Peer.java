package edits;

import com.esotericsoftware.kryo.Kryo;
import java.io.*;
import java.util.*;
import kryots.*;

/** Java's side of the live tests. It answers each line of standard input, a command and its words, with JSON. */
public final class Peer {
  public static void main(String[] args) throws Exception {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    // UUID has no constructor without arguments.
    kryo.getRegistration(UUID.class).setInstantiator(() -> new UUID(0, 0));
    for (String line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
      String[] words = line.split(" ");
      kryo.setReferences(words[1].equals("true"));
      System.out.println(Json.write(switch (words[0]) {
        case "edit" -> edit(kryo, new Random(new SplittableRandom(Long.parseLong(words[2])).nextLong()));
        case "compare" -> compare(kryo, Json.unhex(words[2]), Json.unhex(words[3]));
        default -> rewrite(kryo, Json.unhex(words[2]));
      }));
    }
  }

  /** A random value's type and bytes, random edits to it, and the bytes after them. */
  private static Object edit(Kryo kryo, Random random) throws Exception {
    Shape shape = Shape.container(random, 2);
    byte[] before = Suite.write(kryo, shape.value(random));
    Object value = Suite.read(kryo, before);
    Editor editor = new Editor(random);
    editor.edit(value, shape, List.of());
    return Json.object("type", shape.describe(), "before", before, "edits", editor.log, "after", Suite.write(kryo, value));
  }

  /** Where two values differ, classes included, or null. */
  private static Object compare(Kryo kryo, byte[] expected, byte[] actual) {
    try {
      return Deep.difference(Suite.read(kryo, expected), Suite.read(kryo, actual), false);
    } catch (RuntimeException error) {
      return error.toString();
    }
  }

  /** The bytes after one reading and writing, and after two. */
  private static Object rewrite(Kryo kryo, byte[] bytes) {
    byte[] once = Suite.write(kryo, Suite.read(kryo, bytes));
    return List.of(once, Suite.write(kryo, Suite.read(kryo, once)));
  }
}
