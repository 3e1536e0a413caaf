package hosts;

import akka.actor.*;
import com.twitter.chill.akka.AkkaSerializer;
import com.typesafe.config.ConfigFactory;
import java.util.Map;

public final class AkkaVectors {
  public static void main(String[] arguments) throws Exception {
    ActorSystem system = ActorSystem.create("shop", ConfigFactory.parseString("akka.loglevel = OFF\nakka.stdout-loglevel = OFF"));
    try {
      AkkaSerializer serializer = new AkkaSerializer((ExtendedActorSystem) system);
      // A live actor's path ends in a random number, so these are references that have none.
      ActorRef missing = ((ExtendedActorSystem) system).provider().resolveActorRef("akka://shop/user/cart#42");
      ActorRef guardian = ((ExtendedActorSystem) system).provider().rootGuardian();
      Map<String, Object> samples = JdkSamples.join(
          Exchange.only(Samples.all(), "trip", "fields", "customer", "UUID", "Some", "Map of 2", "unmodifiableList"),
          JdkSamples.of("inner class", new com.acme.Outer().new Inner(), "missing actor", missing, "dead letters", system.deadLetters(), "guardian", guardian,
              "reply to", new scala.Tuple3<>("ping", system.deadLetters(), system.deadLetters())));
      Exchange exchange = new Exchange();
      exchange.add("default", serializer.kryoInstantiator().newKryo(), serializer::toBinary, bytes -> serializer.fromBinary(bytes, scala.Option.empty()), samples);
      exchange.run();
    } finally {
      system.terminate();
    }
  }
}
