package hosts;

import com.acme.Customer;
import java.util.*;
import java.util.concurrent.TimeUnit;
import org.redisson.Redisson;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;
import org.redisson.spring.cache.*;
import org.springframework.cache.Cache;
import org.springframework.cache.interceptor.SimpleKeyGenerator;

/** Prints the Spring caches under `node:`, and fills those under `java:`. One of each has a time to live. */
public final class CachePeer {
  private static final List<Object> KEYS =
      List.of(SimpleKeyGenerator.generateKey("node", 2L), SimpleKeyGenerator.generateKey(), SimpleKeyGenerator.generateKey("nobody"));

  public static void main(String[] arguments) {
    Config config = new Config().setThreads(1).setNettyThreads(2);
    config.useSingleServer().setAddress("redis://127.0.0.1:" + arguments[0]).setConnectionMinimumIdleSize(1).setTimeout(60_000);
    RedissonClient redisson = Redisson.create(config);
    CacheConfig hour = new CacheConfig(3_600_000, 0);
    var caches = new RedissonSpringCacheManager(redisson, new HashMap<>(Map.of("node:timed", hour, "java:timed", hour)));
    try {
      for (String name : List.of("plain", "timed")) {
        Cache theirs = caches.getCache("node:" + name), ours = caches.getCache("java:" + name);
        List<Object> row = new ArrayList<>(List.of("read", theirs.getName()));
        for (Object key : KEYS) row.add(theirs.get(key) == null ? "miss" : String.valueOf(theirs.get(key).get()));
        Exchange.print(row.toArray());
        for (int index = 0; index < KEYS.size(); index++) ours.put(KEYS.get(index), index < 2 ? Customer.of(index + 1, "Java") : null);
      }
    } finally {
      redisson.shutdown(0, 5, TimeUnit.SECONDS);
    }
  }
}
