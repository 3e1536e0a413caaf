package kryots;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** Named cases. Each writes bytes for the vectors, and checks bytes that Node wrote under the same name. */
public abstract class Suite {
  /** Throws when the bytes do not hold what the case expects. */
  public interface Check {
    void accept(byte[] bytes) throws Exception;
  }

  public static final class Case {
    final Callable<byte[]> write;
    final Check check;
    final Map<String, Object> facts = new LinkedHashMap<>();

    private Case(Callable<byte[]> write, Check check) {
      this.write = write;
      this.check = check;
    }

    /** Adds a property to the case's vector; see {@link Json} for the values. */
    public Case with(String key, Object value) {
      facts.put(key, value);
      return this;
    }
  }

  final Map<String, Case> cases = new LinkedHashMap<>();

  /** The release on the class path, such as "4.0.2". */
  protected String version;

  /** Adds the cases. */
  protected abstract void define() throws Exception;

  /** A case with its own way to write and to check. With a null `write` it has no vector, and only checks. */
  public Case add(String name, Callable<byte[]> write, Check check) {
    Case added = new Case(write, check);
    if (cases.put(name, added) != null) throw new IllegalArgumentException("Two cases are named " + name);
    return added;
  }

  /** A value that goes through writeClassAndObject, and must come back equal from Node's bytes. */
  public Case roundTrip(String name, Supplier<Kryo> kryo, Object value) {
    return add(name, () -> write(kryo.get(), value), bytes -> expect(kryo.get(), bytes, value));
  }

  public static byte[] write(Kryo kryo, Object value) {
    Output output = new Output(4096, -1);
    kryo.writeClassAndObject(output, value);
    return output.toBytes();
  }

  /** readClassAndObject, refusing leftover bytes. */
  public static Object read(Kryo kryo, byte[] bytes) {
    Input input = new Input(bytes);
    Object value = kryo.readClassAndObject(input);
    if (input.position() != bytes.length) throw new AssertionError(bytes.length - input.position() + " bytes are left over");
    return value;
  }

  /** Requires the bytes to hold an equal graph: with the same sharing too, when references are on. */
  public static void expect(Kryo kryo, byte[] bytes, Object expected) {
    Deep.assertEqual(expected, read(kryo, bytes), tracksReferences(kryo));
  }

  /** The oldest releases have no getReferences. */
  private static boolean tracksReferences(Kryo kryo) {
    try {
      java.lang.reflect.Field references = Kryo.class.getDeclaredField("references");
      references.setAccessible(true);
      return references.getBoolean(kryo);
    } catch (ReflectiveOperationException error) {
      throw new IllegalStateException(error);
    }
  }
}
