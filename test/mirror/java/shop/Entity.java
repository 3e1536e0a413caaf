package shop;

import com.esotericsoftware.kryo.serializers.*;

public abstract class Entity<K extends Comparable<K>> {
  @TaggedFieldSerializer.Tag(1) protected K id;

  /** Subclasses name it without an import. */
  protected static class Audit {
    long at;
    char mark;
  }
}
