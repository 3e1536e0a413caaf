package hosts;

import com.twitter.chill.KryoPool;
import com.twitter.chill.ScalaKryoInstantiator;
import java.security.MessageDigest;
import java.util.HexFormat;

public final class ChillVectors {
  public static void main(String[] arguments) throws Exception {
    KryoPool pool = ScalaKryoInstantiator.defaultPool();
    Exchange exchange = new Exchange();
    exchange.add("default", new ScalaKryoInstantiator().newKryo(), pool::toBytesWithClass, pool::fromBytes, Samples.all());
    // Vectors on both sides of each depth of their tree. They are too long to keep.
    for (int size : new int[] {32, 33, 1024, 1025, 32768, 32769, 70000, 1048577}) {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(pool.toBytesWithClass(Samples.vector(size)));
      Exchange.print("digest", size, HexFormat.of().formatHex(digest));
    }
    exchange.run();
  }
}
