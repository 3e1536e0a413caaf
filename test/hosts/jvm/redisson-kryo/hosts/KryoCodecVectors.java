package hosts;

import com.acme.Customer;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.*;
import java.util.concurrent.Callable;
import org.redisson.codec.KryoCodec;

public final class KryoCodecVectors {
  private static <T> T unchecked(Callable<T> action) {
    try {
      return action.call();
    } catch (Exception failure) {
      throw new IllegalStateException(failure);
    }
  }

  public static void main(String[] arguments) throws Exception {
    KryoCodec codec = new KryoCodec(List.of(Customer.class, Customer.Tier.class, ArrayList.class, Date.class));
    Exchange exchange = new Exchange();
    exchange.add("listed", codec.get(),
        value -> unchecked(() -> ByteBufUtil.getBytes(codec.getValueEncoder().encode(value))),
        bytes -> unchecked(() -> codec.getValueDecoder().decode(Unpooled.wrappedBuffer(bytes), null)),
        new TreeMap<>(Map.of("customer", Customer.of(7, "Ada"), "string", "hello")));
    exchange.run();
  }
}
