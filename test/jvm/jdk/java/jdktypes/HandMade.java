package jdktypes;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.*;
import java.util.concurrent.atomic.AtomicReference;
import kryots.*;

/** Cases whose Node side is written out by hand. */
final class HandMade {
  public static class Node {
    Object next;
  }

  static void define(Suite suite, int release) throws Exception {
    if (release < 22200) suite.add("unmarked comparator", () -> Suite.write(kryo(), new TreeMap<>(Collections.reverseOrder())), null);
    if (release < 50600) return;
    suite.roundTrip("other charsets", HandMade::kryo, new Object[] {Charset.forName("windows-1252"), Charset.forName("IBM037")});
    AtomicReference<Object> loop = new AtomicReference<>();
    loop.set(loop);
    suite.roundTrip("cycle through AtomicReference", HandMade::kryo, loop);
    Node node = new Node();
    node.next = Optional.of(node);
    suite.roundTrip("cycle through Optional", HandMade::kryo, node);

    // Their order differs between runs, so they have no vectors.
    for (Object value : List.of(Set.of("a", "b"), Set.of("a", "b", "c"), Map.of("a", 1, "b", 2))) {
      suite.add(value.getClass().getSimpleName(), null, bytes -> Suite.expect(kryo(), bytes, value));
    }

    suite.add("Java serialization", () -> {
      Kryo kryo = kryo();
      kryo.register(UUID.class, new JavaSerializer());
      return Suite.write(kryo, new UUID(1, 2));
    }, null);
    suite.add("closure", () -> {
      Kryo kryo = kryo();
      Class<?> serializer = Class.forName("com.esotericsoftware.kryo.serializers.ClosureSerializer");
      kryo.register(Class.forName(serializer.getName() + "$Closure"), (Serializer<?>) serializer.getConstructor().newInstance(), 20);
      return Suite.write(kryo, (Runnable & Serializable) System::gc);
    }, null);
  }

  private static Kryo kryo() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(true);
    return kryo;
  }
}
