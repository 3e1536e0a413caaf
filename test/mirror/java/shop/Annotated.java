package shop;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.*;
import com.esotericsoftware.kryo.serializers.CollectionSerializer.BindCollection;
import com.esotericsoftware.kryo.serializers.DefaultSerializers.*;
import com.esotericsoftware.kryo.serializers.FieldSerializer.*;
import com.esotericsoftware.kryo.serializers.FieldSerializer.Optional;
import java.util.*;

@DefaultSerializer(VersionFieldSerializer.class)
public class Annotated {
  @NotNull String always;
  @VersionFieldSerializer.Since(2) double added;
  @Optional(shop.tags.Tags.KEY) String secret;
  @Bind(variableLengthEncoding = false) int fixed;
  @Bind(valueClass = int[].class, canBeNull = false) Object ints;
  @Bind(serializer = UUIDSerializer.class, valueClass = UUID.class) UUID uuid;

  @BindCollection(elementClass = String.class, elementSerializer = StringSerializer.class, elementsCanBeNull = false)
  List<Object> words;

  @MapSerializer.BindMap(keyClass = Integer.class, keySerializer = IntSerializer.class)
  Map<Integer, Colour> colours;

  @DefaultSerializer(EnumNameSerializer.class)
  enum Colour { RED, GREEN }
}
