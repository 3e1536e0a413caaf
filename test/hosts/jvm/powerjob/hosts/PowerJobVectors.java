package hosts;

import com.esotericsoftware.kryo.kryo5.Kryo;
import java.lang.reflect.Field;
import tech.powerjob.common.serialize.SerializerUtils;

public final class PowerJobVectors {
  public static void main(String[] arguments) throws Exception {
    Field local = SerializerUtils.class.getDeclaredField("kryoLocal");
    local.setAccessible(true);
    Kryo kryo = (Kryo) ((ThreadLocal<?>) local.get(null)).get();
    Exchange exchange = new Exchange();
    exchange.add("default", id -> kryo.getRegistration(id) == null ? null : kryo.getRegistration(id).getType(),
        SerializerUtils::serialize, SerializerUtils::deSerialized,
        Exchange.only(JdkSamples.plain(), "mixed list", "twice"));
    exchange.run();
  }
}
