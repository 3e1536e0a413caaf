package shop;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.SerializerFactory;
import com.esotericsoftware.kryo.serializers.*;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.objenesis.strategy.StdInstantiatorStrategy;
import shop.Generics.*;

/** Instances of the classes in test/mirror/java. */
public class Samples extends kryots.Suite {
  protected void define() {
    for (String kind : List.of("field", "compatible", "version")) {
      sample("order", kind, order(true, new Payment.Card("4111", 1, 2)));
      sample("generics", kind, generics());
      sample("names", kind, odd.OddNames.sample());
    }
    sample("order", "tagged", order(false, Payment.Free.GIFT));
    sample("free", "field", order(false, Payment.Free.__proto__));
    Payment.Voucher voucher = new Payment.Voucher();
    voucher.code = Optional.of("SPRING");
    sample("voucher", "field", order(false, voucher));
    sample("annotated", "field", annotated());
  }

  private void sample(String name, String kind, Object value) {
    Supplier<Kryo> setup = () -> {
      Kryo kryo = new Kryo();
      kryo.setRegistrationRequired(false);
      kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
      kryo.setDefaultSerializer(switch (kind) {
        case "tagged" -> new SerializerFactory.TaggedFieldSerializerFactory();
        case "compatible" -> new SerializerFactory.CompatibleFieldSerializerFactory();
        case "version" -> new SerializerFactory.VersionFieldSerializerFactory();
        default -> new SerializerFactory.FieldSerializerFactory();
      });
      return kryo;
    };
    roundTrip(name + ", " + kind, setup, value).with("serializer", kind);
  }

  private static Order order(boolean withUntagged, Payment payment) {
    Order order = new Order();
    order.id = 1L << 60;
    order.customer = "Åse";
    order.status = Order.Status.PAID;
    Order.Line line = new Order.Line();
    line.sku = "A-1";
    line.quantity = 3;
    order.lines = new ArrayList<>(List.of(line));
    order.replaces = new Order();
    order.prices = new TreeMap<>(Map.of("NOK", new LinkedList<>(List.of(new BigDecimal("9.90")))));
    order.payment = payment;
    order.placed = Instant.ofEpochSecond(1_700_000_000, 5);
    if (!withUntagged) return order;
    order.cents = 990;
    order.address = other.Addresses.sample();
    order.a = -1;
    order.b = new int[] {1, 2};
    order.c = new int[][] {{3}, null};
    order.audit = new Entity.Audit();
    order.audit.mark = 'x';
    return order;
  }

  @SuppressWarnings("unchecked")
  private static Generics generics() {
    Generics all = new Generics();
    all.box = box("text");
    all.box.list = new ArrayList<>(List.of("a", "b"));
    all.unknown = box((short) 2);
    all.boxes = new Box[] {box(box(1))};
    all.pen = new Pen<>();
    all.pen.resident = dog();
    all.pen.visitors = new HashMap<>(Map.of("guest", dog()));
    all.kennel = new Kennel();
    all.kennel.resident = dog();
    all.animals = new ArrayList<>(List.of(dog()));
    all.sink = new HashSet<>(Set.of(dog()));
    all.raw = new ArrayList<>(List.of(1, "two", 3f));
    all.ids = new TreeSet<>(Set.of(1L, 2L));
    all.queue = new ArrayDeque<>(List.of((short) 1));
    all.sorted = new TreeMap<>(Map.of("k", new float[] {1.5f}));
    all.concurrent = new ConcurrentHashMap<>(Map.of("k", Order.Status.NEW));
    all.statuses = new LinkedHashSet<>(List.of(Order.Status.PAID, Order.Status.NEW));
    all.iterable = new ArrayList<>(List.of("it"));
    all.number = (byte) 4;
    all.comparables = new Comparable<?>[] {"a", 1, Order.Status.NEW};
    all.names = new Names();
    all.names.add("n");
    all.tree = new Tree();
    all.tree.add(new Tree());
    all.index = new Index<>();
    all.kind = Dog.class;
    return all;
  }

  private static <T> Box<T> box(T value) {
    Box<T> box = new Box<>();
    box.value = value;
    return box;
  }

  private static Dog dog() {
    Dog dog = new Dog();
    dog.name = "Rex";
    return dog;
  }

  private static Annotated annotated() {
    Annotated value = new Annotated();
    value.always = "here";
    value.added = 0.5;
    value.fixed = 1;
    value.ints = new int[] {7};
    value.uuid = new UUID(1, 2);
    value.words = new ArrayList<>(List.of("a", "b"));
    value.colours = new HashMap<>(Map.of(1, Annotated.Colour.GREEN));
    return value;
  }
}
