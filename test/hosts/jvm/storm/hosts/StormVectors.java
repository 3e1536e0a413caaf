package hosts;

import com.acme.*;
import com.esotericsoftware.kryo.Kryo;
import java.util.*;
import org.apache.storm.Config;
import org.apache.storm.generated.*;
import org.apache.storm.serialization.*;
import org.apache.storm.state.*;
import org.apache.storm.task.TopologyContext;
import org.apache.storm.tuple.*;
import org.apache.storm.utils.Utils;

public final class StormVectors {
  private static final Fields FIELDS = new Fields("first", "second", "third");

  /** One spout, whose task is 300, with two streams. */
  private static TopologyContext context(Map<String, Object> conf) {
    StreamInfo stream = new StreamInfo(FIELDS.toList(), false);
    ComponentCommon common = new ComponentCommon(Map.of(), Map.of("default", stream, "alerts", stream));
    StormTopology topology = new StormTopology(Map.of("spout", new SpoutSpec(null, common)), Map.of(), Map.of());
    return new TopologyContext(topology, conf, Map.of(300, "spout"), Map.of("spout", List.of(300)),
        Map.of("spout", Map.of("default", FIELDS, "alerts", FIELDS)), Map.of(), "topology", null, null, 300, 6700, List.of(300),
        Map.of(), Map.of(), Map.of(), Map.of(), null, null);
  }

  private static Tuple tuple(TopologyContext context, MessageId id, Object... values) {
    return new TupleImpl(context, new Values(values), "spout", 300, "default", id);
  }

  private static void addTuples(Exchange exchange, String name, Map<String, Object> conf, Map<String, Object> samples) {
    KryoTupleSerializer serializer = new KryoTupleSerializer(conf, context(conf));
    exchange.add(name, SerializationFactory.getKryo(conf), value -> serializer.serialize((Tuple) value),
        new KryoTupleDeserializer(conf, context(conf))::deserialize, samples);
  }

  private static Kryo kryoOf(DefaultStateSerializer<Object> serializer) throws Exception {
    return (Kryo) ((ThreadLocal<?>) Exchange.field(serializer, "kryo")).get();
  }

  public static void main(String[] arguments) throws Exception {
    Map<String, Object> conf = new HashMap<>(Utils.findAndReadConfigFile("defaults.yaml"));
    conf.put(Config.TOPOLOGY_KRYO_REGISTER, List.of("java.util.Date", "com.acme.Customer$Tier", "java.lang.Runnable", "com.acme.Customer"));
    conf.put(Config.TOPOLOGY_STATE_KRYO_REGISTER, List.of("java.util.TreeMap", "com.acme.Customer"));
    TopologyContext context = context(conf);
    MessageId none = MessageId.makeUnanchored();
    Tuple anchored = tuple(context, MessageId.makeRootId(-5, 1L << 40), Customer.of(7, "Ada"), 2.0, null);

    Exchange exchange = new Exchange();
    if (Exchange.TARGET.startsWith("storm-state")) {
      DefaultStateSerializer<Object> state = new DefaultStateSerializer<>(conf, context);
      exchange.add("default", kryoOf(state), state::serialize, state::deserialize, JdkSamples.join(JdkSamples.plain(), JdkSamples.of("tuples", JdkSamples.list(anchored))));
      DefaultStateEncoder<Object, Object> encoder = new DefaultStateEncoder<>(state, state);
      exchange.add("stored", kryoOf(state), encoder::encodeValue, encoder::decodeValue, Exchange.only(JdkSamples.plain(), "string", "twice"));
      DefaultStateSerializer<Object> bare = new DefaultStateSerializer<>();
      exchange.add("bare", kryoOf(bare), bare::serialize, bare::deserialize, Exchange.only(JdkSamples.plain(), "customer"));
    } else {
      addTuples(exchange, "default", conf, JdkSamples.of(
          "words", tuple(context, none, "a", "b", "c"),
          "anchored", anchored,
          "containers", tuple(context, none, new Values(1L, 2L), new HashMap<>(Map.of("k", new HashSet<>(Set.of(1)))), JdkSamples.list(new byte[] {1}, java.math.BigInteger.TEN))));
      Map<String, Object> lenient = new HashMap<>(conf);
      lenient.put(Config.TOPOLOGY_FALL_BACK_ON_JAVA_SERIALIZATION, true);
      addTuples(exchange, "fallback", lenient, JdkSamples.of(
          "anchored", anchored,
          "unregistered", tuple(context, none, new Money("EUR", 250), new LinkedList<>(List.of(1.0)), new int[] {1, -2}),
          "unregistered alike", tuple(context, none, new Money("EUR", 250), null, new Money("CHF", 5))));
    }
    exchange.run();
  }
}
