package hosts;

import com.acme.Customer;
import com.alicp.jetcache.CacheValueHolder;
import com.alicp.jetcache.support.*;
import java.util.Map;

public final class JetCacheVectors {
  private static CacheValueHolder<Object> holder(Object value) {
    CacheValueHolder<Object> holder = new CacheValueHolder<>();
    holder.setValue(value);
    holder.setAccessTime(1700000000000L);
    holder.setExpireTime(1700000060000L);
    return holder;
  }

  public static void main(String[] arguments) throws Exception {
    CacheMessage message = new CacheMessage();
    message.setSourceId("node-1");
    message.setArea("default");
    message.setCacheName("customers");
    message.setType(CacheMessage.TYPE_REMOVE);
    message.setKeys(new Object[] {7L});
    Map<String, Object> samples = JdkSamples.join(JdkSamples.plain(), JdkSamples.of(
        "held customer", holder(Customer.of(7, "Ada")),
        "held doubles", holder(JdkSamples.list(1.0, 2.5)),
        "held null", holder(null),
        "held long text", holder("x".repeat(1100)),
        "message", message));

    // Either decoder reads both kinds, by their first four bytes.
    Exchange exchange = new Exchange();
    if (Exchange.TARGET.equals("jetcache-kryo4")) {
      exchange.add("default", new KryoValueEncoder.KryoCache().getKryo(), KryoValueEncoder.INSTANCE, KryoValueDecoder.INSTANCE, samples);
    } else {
      var kryo = new Kryo5ValueEncoder.Kryo5Cache().getKryo();
      exchange.add("default", id -> kryo.getRegistration(id) == null ? null : kryo.getRegistration(id).getType(),
          Kryo5ValueEncoder.INSTANCE, Kryo5ValueDecoder.INSTANCE, samples);
    }
    exchange.run();
  }
}
