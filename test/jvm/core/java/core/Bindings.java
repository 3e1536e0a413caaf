package core;

import static setup.Values.*;

import com.esotericsoftware.kryo.*;
import com.esotericsoftware.kryo.io.*;
import com.esotericsoftware.kryo.serializers.*;
import com.esotericsoftware.kryo.serializers.CollectionSerializer.BindCollection;
import com.esotericsoftware.kryo.serializers.FieldSerializer.Bind;
import com.esotericsoftware.kryo.serializers.MapSerializer.BindMap;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import core.Graphs.*;
import core.Shop.*;
import java.util.*;

/** Bind, BindCollection and BindMap. */
class Bindings {
  public static class SideSerializer extends Serializer<Square> {
    public void write(Kryo kryo, Output output, Square square) {
      output.writeShort(square.side);
    }

    public Square read(Kryo kryo, Input input, Class<? extends Square> type) {
      return Graphs.square(input.readShort());
    }
  }

  public static class ByteSerializer extends Serializer<Integer> {
    public void write(Kryo kryo, Output output, Integer number) {
      output.writeByte(number);
    }

    public Integer read(Kryo kryo, Input input, Class<? extends Integer> type) {
      return (int) input.readByte();
    }
  }

  static class Fields {
    @Tag(1) @Bind(serializer = SideSerializer.class) Square custom = Graphs.square(1);
    @Tag(2) @Bind(serializer = SideSerializer.class) Square none;
    @Tag(3) @Bind(valueClass = Circle.class) Shape known = Graphs.circle(2);
    @Tag(4) @Bind(valueClass = Square.class, serializer = SideSerializer.class, canBeNull = false) Shape bare = Graphs.square(3);
    @Tag(5) @Bind(variableLengthEncoding = false) int wideInt = 4;
    @Tag(6) @Bind(variableLengthEncoding = false) long wideLong = 5;
    @Tag(7) @Bind(optimizePositive = true) int positive = 6;
    @Tag(8) @Bind(serializer = ByteSerializer.class) Integer tiny = 7;
    @Tag(9) @Bind(valueClass = Status.class, serializer = EnumNameSerializer.class) Status status = Status.PAID;
    @Tag(10) @Bind(valueClass = Point.class, serializer = FieldSerializer.class) Point point = new Point();
    @Tag(11) @Bind(valueClass = LinkedList.class) List<String> linked = new LinkedList<>(list("a"));
  }

  static class Elements {
    @Tag(1) @BindCollection(elementClass = Square.class, elementSerializer = SideSerializer.class)
    List<Shape> squares = list(Graphs.square(1), null);
    @Tag(2) @BindCollection(elementClass = Integer.class, elementSerializer = ByteSerializer.class, elementsCanBeNull = false)
    Set<Integer> bytes = set(1, 2);
    @Tag(3) @BindCollection(elementsCanBeNull = false)
    List<String> names = list("a", "b");
    @Tag(4) @BindCollection(elementClass = Circle.class)
    List<Shape> circles = list(Graphs.circle(1));
    @Tag(5) @BindMap(keyClass = Integer.class, keySerializer = ByteSerializer.class, keysCanBeNull = false, valueClass = Square.class, valueSerializer = SideSerializer.class)
    Map<Integer, Shape> bySide = map(1, Graphs.square(1), 2, null);
    @Tag(6) @BindMap(keysCanBeNull = false, valuesCanBeNull = false)
    Map<String, Long> totals = map("a", 1L);
    @Tag(7) @BindMap(valueClass = Circle.class)
    Map<Object, Shape> byAnything = map(1, Graphs.circle(2));
  }

  static void define(Core core) {
    core.sample("bound fields", Core.EACH_ENCODING, new Fields());
    core.sample("bound elements", Core.EACH_KIND, new Elements());
  }
}
