package settings;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.*;

class Release {
  static void registerFields(Kryo kryo, Class<?> type, int id, boolean compatible, boolean transients, boolean synthetics) {
    kryo.getFieldSerializerConfig().setSerializeTransient(transients);
    kryo.getFieldSerializerConfig().setIgnoreSyntheticFields(!synthetics);
    kryo.register(type, compatible ? new CompatibleFieldSerializer<>(kryo, type) : new FieldSerializer<>(kryo, type), id);
  }
}
