package settings;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.*;
import com.esotericsoftware.kryo.serializers.CompatibleFieldSerializer.CompatibleFieldSerializerConfig;

class Release {
  static void registerFields(Kryo kryo, Class<?> type, int id, boolean compatible, boolean transients, boolean synthetics) {
    CompatibleFieldSerializerConfig config = new CompatibleFieldSerializerConfig();
    config.setSerializeTransient(transients);
    config.setIgnoreSyntheticFields(!synthetics);
    kryo.register(type, compatible ? new CompatibleFieldSerializer<>(kryo, type, config) : new FieldSerializer<>(kryo, type, config), id);
  }
}
