package core;

import static setup.Values.*;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import java.util.*;

/** Classes whose twins declare their ids. */
class Shop {
  enum Status { NEW, PAID }

  static class Order {
    @Tag(1) long id;
    @Tag(2) String customer;
    @Tag(3) Status status;
    @Tag(4) List<Line> lines = new ArrayList<>();
    @Tag(5) Order replaces;
    @Tag(6) @Deprecated int cents;
    String untagged = "kept";
    transient String cache;
  }

  static final class Line {
    @Tag(1) String sku;
    @Tag(2) int quantity;
    @Tag(3) double price;
  }

  static void register(Kryo kryo) {
    kryo.register(Order.class, 20);
    kryo.register(Line.class, 21);
    kryo.register(Status.class, 22);
  }

  static Line line(String sku, int quantity) {
    return with(new Line(), line -> { line.sku = sku; line.quantity = quantity; line.price = 9.5; });
  }

  static Order order() {
    Line shared = line("tea", 2);
    Order order = new Order();
    order.id = 9007199254740993L;
    order.customer = "Zoë";
    order.status = Status.PAID;
    order.lines = list(shared, line("cup", -1), shared);
    order.replaces = with(new Order(), old -> { old.customer = "Zoë"; old.lines.add(shared); });
    return order;
  }

  static void define(Core core) {
    core.sample("order", Core.EACH_ENCODING, order());
    core.sample("new order", Core.EACH_KIND, new Order());
    core.sample("order that replaces itself", Core.withReferences(Core.EACH_KIND), with(order(), order -> order.replaces = order));
  }
}
