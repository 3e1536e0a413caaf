package hosts;

import com.twitter.chill.KryoPool;
import com.twitter.chill.ScalaKryoInstantiator;

public final class ChillVectors {
  public static void main(String[] arguments) throws Exception {
    KryoPool pool = ScalaKryoInstantiator.defaultPool();
    Exchange exchange = new Exchange();
    exchange.add("default", new ScalaKryoInstantiator().newKryo(), pool::toBytesWithClass, pool::fromBytes, Samples.all());
    exchange.run();
  }
}
