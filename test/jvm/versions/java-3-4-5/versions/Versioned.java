package versions;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.VersionFieldSerializer;
import com.esotericsoftware.kryo.serializers.VersionFieldSerializer.Since;
import com.esotericsoftware.kryo.Serializer;
import versions.Model.*;

public class Versioned {
  public static class Solid extends Point {
    @Since(2) int z;
  }

  @SuppressWarnings({"unchecked", "rawtypes"})
  static void define(Versions suite) throws Exception {
    Solid solid = new Solid();
    solid.z = 5;
    suite.roundTrip("version", () -> Versions.using(VersionFieldSerializer.class, Solid.class), solid);
    suite.add("version, from before a field", () -> Versions.write(Versions.using(VersionFieldSerializer.class, Point.class), new Point()),
        bytes -> Versions.expect(Versions.using(VersionFieldSerializer.class, Solid.class), bytes, new Solid()));

    if (!suite.since("3.0.3")) return;
    Class<? extends Serializer> byName = (Class) Class.forName("com.esotericsoftware.kryo.serializers.EnumNameSerializer");
    suite.roundTrip("enum by name", () -> {
      Kryo kryo = Versions.references(true);
      kryo.addDefaultSerializer(Color.class, byName);
      return kryo;
    }, new Object[] {Color.RED, "RED", Color.RED});
  }
}
