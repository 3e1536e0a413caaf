package core;

import static setup.Values.*;

import com.esotericsoftware.kryo.*;
import com.esotericsoftware.kryo.io.*;
import com.esotericsoftware.kryo.serializers.*;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import core.Graphs.*;
import core.Shop.*;
import java.util.*;
import kryots.Deep;
import setup.Setup;

/** Serializers that users write, and those that they choose. */
class Custom {
  @DefaultSerializer(MoneySerializer.class)
  static final class Money {
    final long cents;

    Money(long cents) {
      this.cents = cents;
    }
  }

  public static class MoneySerializer extends Serializer<Money> {
    public void write(Kryo kryo, Output output, Money money) {
      output.writeVarLong(money.cents, false);
    }

    public Money read(Kryo kryo, Input input, Class<? extends Money> type) {
      return new Money(input.readVarLong(false));
    }
  }

  static class NullableMoneySerializer extends Serializer<Money> {
    NullableMoneySerializer() {
      super(true);
    }

    public void write(Kryo kryo, Output output, Money money) {
      output.writeLong(money == null ? -1 : money.cents);
    }

    public Money read(Kryo kryo, Input input, Class<? extends Money> type) {
      long cents = input.readLong();
      return cents == -1 ? null : new Money(cents);
    }
  }

  static class Wallet {
    @Tag(1) Money cash = new Money(250);
    @Tag(2) Money none;
    @Tag(3) List<Money> coins = list(cash, null, new Money(5));
    @Tag(4) Object any = cash;
  }

  @DefaultSerializer(LinkSerializer.class)
  static class Link {
    Line line;
    Link next;
    Object payload;
    Shape shape;
  }

  public static class LinkSerializer extends Serializer<Link> {
    public void write(Kryo kryo, Output output, Link link) {
      kryo.writeObject(output, link.line);
      kryo.writeObjectOrNull(output, link.next, Link.class);
      kryo.writeClassAndObject(output, link.payload);
      kryo.writeClass(output, link.shape == null ? null : link.shape.getClass());
      if (link.shape != null) kryo.writeObject(output, link.shape);
    }

    public Link read(Kryo kryo, Input input, Class<? extends Link> type) {
      Link link = new Link();
      kryo.reference(link);
      link.line = kryo.readObject(input, Line.class);
      link.next = kryo.readObjectOrNull(input, Link.class);
      link.payload = kryo.readClassAndObject(input);
      var shape = kryo.readClass(input);
      if (shape != null) link.shape = (Shape) kryo.readObject(input, shape.getType());
      return link;
    }
  }

  static class LabelSerializer extends Serializer<Shape> {
    public void write(Kryo kryo, Output output, Shape shape) {
      output.writeString(shape.label);
    }

    public Shape read(Kryo kryo, Input input, Class<? extends Shape> type) {
      return with((Shape) kryo.newInstance(type), shape -> shape.label = input.readString());
    }
  }

  static class Packet implements KryoSerializable {
    int code;
    Object body;

    public void write(Kryo kryo, Output output) {
      output.writeInt(code);
      kryo.writeClassAndObject(output, body);
    }

    public void read(Kryo kryo, Input input) {
      code = input.readInt();
      body = kryo.readClassAndObject(input);
    }
  }

  static class UrgentPacket extends Packet {}

  @DefaultSerializer(VersionFieldSerializer.class)
  static class Chooser {
    @Tag(1) int number = 1;
  }

  static class ChoosersChild extends Chooser {}

  static Link links() {
    Link first = new Link(), second = new Link();
    first.line = second.line = Shop.line("tea", 1);
    first.next = second;
    first.payload = list("a", first.line);
    second.shape = Graphs.square(4);
    return first;
  }

  static String noise(int length) {
    StringBuilder text = new StringBuilder();
    for (int state = 1; text.length() < length; ) text.append((char) ('a' + (state = state * 75 % 65537) % 26));
    return text.toString();
  }

  static void deflateStrings(Kryo kryo) {
    kryo.register(String.class, new DeflateSerializer(new DefaultSerializers.StringSerializer()));
  }

  static void define(Core core) {
    List<Setup> tracking = Core.withReferences(Core.JUST_TAGGED);
    core.sample("serializer of a class", Core.EACH_ENCODING, new Wallet());
    core.sample("serializer that accepts null", Core.JUST_TAGGED, new Wallet(), kryo -> kryo.register(Money.class, new NullableMoneySerializer()));
    core.sample("nested calls", Core.EACH_KIND, links());
    core.sample("nested calls in a chunk", Core.referencesOffAndOn(Setup.of("tagged", "chunked", true, "chunkSize", 16)), Containers.slot(links()));
    core.sample("cycle through a serializer", tracking, with(links(), link -> { link.next.next = link; link.next.payload = Containers.slot(link); }));

    List<Shape> shapes = list(Graphs.circle(0), Graphs.square(0), with(new Ring(), ring -> ring.hole = 1));
    core.sample("serializer of a base class", Core.JUST_TAGGED, shapes, kryo -> {
      kryo.addDefaultSerializer(Shape.class, new LabelSerializer());
      kryo.addDefaultSerializer(Ring.class, FieldSerializer.class);
    });
    core.sample("a class's serializer is not inherited", Core.JUST_TAGGED, list(new Chooser(), new ChoosersChild()));

    Packet urgent = with(new UrgentPacket(), packet -> { packet.code = 2; packet.body = "now"; });
    core.sample("classes that write themselves", Core.JUST_TAGGED, with(new Packet(), packet -> { packet.code = 1; packet.body = urgent; }));
    core.sample("cycle in a class that writes itself", tracking, with(new Packet(), packet -> packet.body = packet));

    core.sample("enum by name", Core.EACH_KIND, new Scalars.Enums(), kryo -> kryo.register(Status.class, new EnumNameSerializer(Status.class)));
    core.sample("all enums by name", Core.JUST_TAGGED, list(Scalars.Level.HIGH, "HIGH"), kryo -> kryo.addDefaultSerializer(Enum.class, EnumNameSerializer.class));

    core.sample("deflated object", Core.EACH_KIND, Shop.order(), kryo -> kryo.register(Order.class, new DeflateSerializer(kryo.getSerializer(Order.class))));
    core.sample("deflated string", Core.JUST_FIELD, list(noise(900), "ab".repeat(5000), 1), Custom::deflateStrings);
    core.add("several deflated blocks", null, bytes -> Core.expect(Core.newKryo(Core.FIELD, Custom::deflateStrings), bytes, noise(30000)));
    core.sample("deflated with headers", Core.JUST_FIELD, Graphs.node("ab".repeat(50)), kryo -> {
      DeflateSerializer deflate = new DeflateSerializer(new FieldSerializer<>(kryo, Node.class));
      deflate.setNoHeaders(false);
      deflate.setCompressionLevel(9);
      kryo.register(Node.class, deflate);
    });

    for (Setup setup : Core.EACH_KIND) {
      Kryo kryo = Core.newKryo(setup, unused -> {});
      core.add("calls at the root: " + setup.label(), () -> writeCalls(kryo), bytes -> readCalls(kryo, new Input(bytes))).with("options", setup.options());
    }
  }

  /** Each call at the root is a graph of its own, so the line and the name are written again. */
  static byte[] writeCalls(Kryo kryo) {
    Output output = new Output(1024);
    Line line = Shop.line("tea", 1);
    kryo.writeObject(output, line);
    kryo.writeObjectOrNull(output, line, Line.class);
    kryo.writeObjectOrNull(output, null, Line.class);
    kryo.writeObjectOrNull(output, null, String.class);
    kryo.writeObject(output, 5);
    kryo.writeObjectOrNull(output, 5L, Long.class);
    kryo.writeObject(output, new Money(3), new NullableMoneySerializer());
    kryo.writeClass(output, Point.class);
    kryo.writeClassAndObject(output, new Point());
    return output.toBytes();
  }

  static void readCalls(Kryo kryo, Input input) {
    List<Object> read = list(
        kryo.readObject(input, Line.class),
        kryo.readObjectOrNull(input, Line.class),
        kryo.readObjectOrNull(input, Line.class),
        kryo.readObjectOrNull(input, String.class),
        kryo.readObject(input, Integer.class),
        kryo.readObjectOrNull(input, Long.class),
        kryo.readObject(input, Money.class, new NullableMoneySerializer()),
        kryo.readClass(input).getType(),
        kryo.readClassAndObject(input));
    Deep.assertEqual(list(Shop.line("tea", 1), Shop.line("tea", 1), null, null, 5, 5L, new Money(3), Point.class, new Point()), read, true);
  }
}
