package jdktypes;

import java.lang.reflect.Field;
import java.util.*;

/** Samples of one type. Each group is a subclass whose only field, `value`, declares that type. */
abstract class Group {
  static final List<Group> ALL = new ArrayList<>();

  final transient String name;
  final transient List<Object> samples;
  transient int since;
  transient int before = Integer.MAX_VALUE;
  transient String serializer;

  Group(String name, Object... samples) {
    this.name = name;
    this.samples = Arrays.asList(samples);
    ALL.add(this);
  }

  /** The first release that keeps these values, with 5.6.2 as 50602. */
  Group since(int release) {
    since = release;
    return this;
  }

  Group before(int release) {
    before = release;
    return this;
  }

  /** One of DefaultSerializers that has to be asked for. */
  Group using(String serializer) {
    this.serializer = serializer;
    return this;
  }

  Field field() throws NoSuchFieldException {
    return getClass().getDeclaredField("value");
  }

  Group holding(Object value) throws ReflectiveOperationException {
    Group holder = Mode.allocate(getClass());
    field().set(holder, value);
    return holder;
  }
}
