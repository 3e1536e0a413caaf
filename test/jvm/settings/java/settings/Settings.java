package settings;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.*;
import java.io.*;
import java.security.MessageDigest;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.Supplier;

/** Kryo's rarer settings and serializers, and deep graphs. Each case has a counterpart in test/settings/cases.ts. */
@SuppressWarnings({"unchecked", "rawtypes"})
public class Settings extends kryots.Suite {
  public static class Pair {
    public String a, b;

    static Pair of(String a, String b) {
      Pair pair = new Pair();
      pair.a = a;
      pair.b = b;
      return pair;
    }
  }

  public static class Bean {
    private int count = 5;
    private String text = "hi";
    private Long boxed = null;
    private Object any = new ArrayList<>(List.of("one", "two"));

    public int getCount() { return count; }
    public void setCount(int value) { count = value; }
    public String getText() { return text; }
    public void setText(String value) { text = value; }
    public Long getBoxed() { return boxed; }
    public void setBoxed(Long value) { boxed = value; }
    public Object getAny() { return any; }
    public void setAny(Object value) { any = value; }
  }

  public static class Ported implements Externalizable {
    int count = -7;
    long big = 1L << 40;
    String text = "héllo";
    Object inner = Pair.of("red", "red");

    public void writeExternal(ObjectOutput out) throws IOException {
      out.writeInt(count);
      out.writeLong(big);
      out.writeUTF(text);
      out.writeObject(inner);
      out.write(200);
      out.writeShort(-2);
      out.writeChar('€');
      out.writeBoolean(true);
      out.writeFloat(1.5f);
      out.writeDouble(2.5);
      out.writeBytes("a€");
      out.writeChars("€");
    }

    public void readExternal(ObjectInput in) throws IOException, ClassNotFoundException {
      count = in.readInt();
      big = in.readLong();
      text = in.readUTF();
      inner = in.readObject();
      in.readFully(new byte[22]);
    }
  }

  public static class Cached {
    public transient int a = 1;
    public int b = 2;
    public transient String c = "kept";
    public int d = 4;
  }

  public static class Outer {
    public int x = 3;

    public class Inner {
      public int a = 1, z = x;
    }
  }

  public static class Link {
    public Object next;
    public int size = 7;
  }

  public static class User {
    public int id;
    public List<User> friends = new ArrayList<>();
  }

  protected void define() {
    for (boolean compatible : new boolean[] {false, true}) {
      String kind = compatible ? "compatible" : "field";
      roundTrip("untracked strings, " + kind, () -> {
        Kryo kryo = plain(false);
        Release.registerFields(kryo, Pair.class, 20, compatible, false, false);
        kryo.setReferences(true);
        return kryo;
      }, new Object[] {Pair.of("red", "red"), Pair.of(null, "red"), "blue", "blue"});
      for (boolean transients : new boolean[] {false, true})
        roundTrip("transient " + transients + ", " + kind, () -> fields(Cached.class, 23, compatible, transients, false), new Cached());
    }
    for (boolean references : new boolean[] {false, true}) {
      roundTrip("bean, references " + references, () -> {
        Kryo kryo = plain(references);
        kryo.register(Bean.class, new BeanSerializer(kryo, Bean.class), 21);
        return kryo;
      }, new Bean());
      roundTrip("externalizable, references " + references, () -> {
        Kryo kryo = plain(references);
        kryo.register(Ported.class, new ExternalizableSerializer(), 22);
        return kryo;
      }, new Ported());
    }
    roundTrip("synthetic", () -> {
      Kryo kryo = fields(Outer.Inner.class, 24, false, false, true);
      kryo.register(Outer.class, 25);
      kryo.setInstantiatorStrategy(new org.objenesis.strategy.StdInstantiatorStrategy());
      return kryo;
    }, new Outer().new Inner());
    defineLasting();
    digest("a chain of a million", false, () -> {
      Link last = null;
      for (int level = 0; level < 1_000_000; level++) {
        Link link = new Link();
        link.next = last;
        last = link;
      }
      return last;
    });
    digest("lists a million deep", false, () -> {
      Object last = "core";
      for (int level = 0; level < 1_000_000; level++) last = new ArrayList<>(List.of(last));
      return last;
    });
    digest("200,000 users", true, () -> {
      List<User> users = new ArrayList<>();
      while (users.size() < 200_000) users.add(new User());
      long seed = 1;
      for (int id = 0; id < users.size(); id++) {
        users.get(id).id = id;
        while (users.get(id).friends.size() < 10) users.get(id).friends.add(users.get((int) ((seed = seed * 48271 % 0x7fffffff) % users.size())));
      }
      return users;
    });
  }

  private void defineLasting() {
    Pair first = Pair.of("red", "green");
    Object[] values = {first, Pair.of("blue", "red"), new ArrayList<>(List.of(first))};
    for (boolean compatible : new boolean[] {false, true}) {
      Supplier<Kryo> lasting = () -> {
        Kryo kryo = plain(true);
        if (compatible) kryo.setDefaultSerializer(CompatibleFieldSerializer.class);
        kryo.setAutoReset(false);
        return kryo;
      };
      add("no auto reset, " + (compatible ? "compatible" : "field"), () -> {
        Kryo kryo = lasting.get();
        Output output = new Output(64, -1);
        for (Object value : values) kryo.writeClassAndObject(output, value);
        kryo.reset();
        kryo.writeClassAndObject(output, first);
        return output.toBytes();
      }, bytes -> {
        Kryo kryo = lasting.get();
        Input input = new Input(bytes);
        kryots.Deep.assertEqual(values, new Object[] {kryo.readClassAndObject(input), kryo.readClassAndObject(input), kryo.readClassAndObject(input)}, true);
        kryo.reset();
        kryots.Deep.assertEqual(first, kryo.readClassAndObject(input), true);
      });
    }
  }

  /** The vector is the SHA-256 of what Java writes with a stack of 2 GB. */
  private void digest(String name, boolean references, Supplier<Object> value) {
    add(name, () -> {
      Kryo kryo = plain(references);
      kryo.register(Link.class, 26);
      kryo.register(User.class, 27);
      FutureTask<byte[]> task = new FutureTask<>(() -> write(kryo, value.get()));
      new Thread(null, task, name, 2L << 30).start();
      return MessageDigest.getInstance("SHA-256").digest(task.get());
    }, bytes -> {
      throw new UnsupportedOperationException("A digest is compared in Node");
    }).with("digest", true);
  }

  private static Kryo fields(Class type, int id, boolean compatible, boolean transients, boolean synthetics) {
    Kryo kryo = plain(false);
    Release.registerFields(kryo, type, id, compatible, transients, synthetics);
    return kryo;
  }

  private static Kryo plain(boolean references) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(references);
    return kryo;
  }
}
