package jdktypes;

import com.esotericsoftware.kryo.*;
import com.esotericsoftware.kryo.io.*;
import com.esotericsoftware.kryo.serializers.CompatibleFieldSerializer;
import java.lang.reflect.*;
import java.util.*;

/** The settings that every group is written under. */
enum Mode {
  plain,
  references,
  /** Shows in the classes that go by their fields. */
  compatible,
  /** Fixed-width numbers: the switch of Kryo 5, and the unsafe streams before it. */
  fixed;

  Kryo kryo(Group group) throws ReflectiveOperationException {
    Kryo kryo = new Kryo() {
      // What Objenesis does, whose package differs between releases.
      @Override
      public <T> T newInstance(Class<T> type) {
        boolean constructible = Arrays.stream(type.getConstructors()).anyMatch(found -> found.getParameterCount() == 0);
        return constructible ? super.newInstance(type) : allocate(type);
      }
    };
    kryo.setRegistrationRequired(false);
    kryo.setReferences(this == references);
    if (group.serializer != null) {
      Class<?> serializer = Class.forName("com.esotericsoftware.kryo.serializers.DefaultSerializers$" + group.serializer);
      kryo.addDefaultSerializer(group.samples.get(0).getClass(), (Serializer<?>) serializer.getConstructor().newInstance());
    }
    if (this == compatible) kryo.setDefaultSerializer(CompatibleFieldSerializer.class);
    kryo.register(group.getClass(), 100);
    kryo.register(Object[].class, 101);
    kryo.register(Containers.Suit.class, 102);
    return kryo;
  }

  Output output(int release) throws ReflectiveOperationException {
    if (this == fixed && release < 50000) return (Output) unsafe("Output").getConstructor(int.class).newInstance(1 << 16);
    return switched(new Output(1 << 16));
  }

  Input input(int release, byte[] bytes) throws ReflectiveOperationException {
    if (this == fixed && release < 50000) return (Input) unsafe("Input").getConstructor(byte[].class).newInstance(bytes);
    return switched(new Input(bytes));
  }

  private <T> T switched(T stream) throws ReflectiveOperationException {
    if (this == fixed) stream.getClass().getMethod("setVariableLengthEncoding", boolean.class).invoke(stream, false);
    return stream;
  }

  private static Class<?> unsafe(String stream) throws ClassNotFoundException {
    return Class.forName("com.esotericsoftware.kryo.io.Unsafe" + stream);
  }

  static <T> T allocate(Class<T> type) {
    try {
      Field unsafe = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
      unsafe.setAccessible(true);
      return type.cast(((sun.misc.Unsafe) unsafe.get(null)).allocateInstance(type));
    } catch (ReflectiveOperationException error) {
      throw new IllegalStateException(error);
    }
  }
}
