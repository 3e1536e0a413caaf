package hosts;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.acme.Customer;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.redisson.Redisson;
import org.redisson.api.RBucket;
import org.redisson.api.RMap;
import org.redisson.api.RMapCache;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;

/** Writes under `java:` with the default codec, says so on a topic, waits for Node's answer, and prints what is under `node:`. */
public final class RedissonPeer {
  private static final List<Object> KEYS = List.of(
      "a", "short key", "k".repeat(33), "ключ 😀", 7, 7L, Customer.Tier.GOLD, UUID.fromString("f81d4fae-7dec-11d0-a765-00a0c91e6bf6"),
      Customer.of(9, "Key"));

  public static void main(String[] arguments) throws Exception {
    Config config = new Config().setThreads(2).setNettyThreads(2);
    config.useSingleServer().setAddress("redis://127.0.0.1:" + arguments[0]).setConnectionMinimumIdleSize(1).setTimeout(60_000);
    RedissonClient redisson = Redisson.create(config);
    try {
      CompletableFuture<Customer> answer = new CompletableFuture<>();
      redisson.getTopic("node:topic").addListener(Customer.class, (channel, message) -> answer.complete(message));
      write(redisson);
      redisson.getTopic("java:topic").publish(Customer.of(6, "Topic"));
      Exchange.print("read", "topic", answer.get(120, SECONDS));
      read(redisson);
    } finally {
      redisson.shutdown(0, 5, SECONDS);
    }
  }

  private static void write(RedissonClient redisson) {
    redisson.getBucket("java:bucket").set(Customer.of(1, "Bucket"));
    for (int index = 0; index < KEYS.size(); index++) redisson.getMap("java:map").put(KEYS.get(index), Customer.of(index, "Map"));
    redisson.getList("java:list").addAll(List.of("text", 2L, Customer.of(3, "List")));
    redisson.getSet("java:set").add("member");
    redisson.getBucket("java:failure").set(new IllegalStateException("failed", new java.io.IOException("closed")));
    RMapCache<String, Customer> cache = redisson.getMapCache("java:cache");
    cache.put("plain", Customer.of(4, "Plain"));
    cache.put("timed", Customer.of(5, "Timed"), 3600, SECONDS, 600, SECONDS);
  }

  private static void read(RedissonClient redisson) {
    Exchange.print("read", "bucket", redisson.getBucket("node:bucket").get());
    Exchange.print("read", "map", KEYS.stream().map(key -> redisson.<Object, Customer>getMap("node:map").get(key).id).toList());
    List<Object> list = redisson.getList("node:list").readAll();
    Exchange.print("read", "list", list.stream().map(element -> element.getClass().getSimpleName() + " " + element).toList());
    Exchange.print("read", "set", redisson.getSet("node:set").contains("member"));
    Exchange.print("read", "failure", redisson.<Throwable>getBucket("java:failure").get().getCause());
    // Each of these succeeds only if Java writes the value that it has read in the bytes that are stored.
    RMap<Integer, Object> compared = redisson.getMap("node:compared");
    for (int index = 0; compared.containsKey(index); index += 2) {
      RBucket<Object> bucket = redisson.getBucket("node:compared:" + index);
      Exchange.print("read", "compared", index, bucket.compareAndSet(bucket.get(), "swapped"),
          compared.replace(index, compared.get(index), "swapped"), compared.remove(index + 1, compared.get(index + 1)));
    }
    RMapCache<String, Customer> cache = redisson.getMapCache("node:cache");
    Exchange.print("read", "cache", cache.get("plain"), cache.get("timed"), String.valueOf(cache.get("expired")));
    Exchange.print("read", "cache keys", new TreeSet<>(cache.readAllKeySet()));
    Exchange.print("read", "cache expires", cache.remainTimeToLive("plain") > 0, cache.remainTimeToLive("timed") > 0);
  }
}
