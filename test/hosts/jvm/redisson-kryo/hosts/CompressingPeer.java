package hosts;

import com.acme.Customer;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.redisson.Redisson;
import org.redisson.api.RedissonClient;
import org.redisson.client.codec.Codec;
import org.redisson.config.Config;

/** With each named codec, prints what is under `node:` and writes under `java:`. */
public final class CompressingPeer {
  public static void main(String[] arguments) throws Exception {
    Config config = new Config().setThreads(1).setNettyThreads(2);
    config.useSingleServer().setAddress("redis://127.0.0.1:" + arguments[0]).setConnectionMinimumIdleSize(1).setTimeout(60_000);
    RedissonClient client = Redisson.create(config);
    try {
      for (String name : Arrays.asList(arguments).subList(1, arguments.length)) {
        Codec codec = (Codec) Class.forName("org.redisson.codec." + name).getConstructor().newInstance();
        Exchange.print("read", client.getBucket("node:" + name, codec).get().toString());
        client.getBucket("java:" + name, codec).set(Customer.of(1, name.repeat(20)));
      }
    } finally {
      client.shutdown(0, 5, TimeUnit.SECONDS);
    }
  }
}
