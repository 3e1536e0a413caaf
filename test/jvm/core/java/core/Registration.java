package core;

import static setup.Values.*;

import com.esotericsoftware.kryo.serializers.*;
import core.Graphs.*;
import core.Shop.*;
import java.util.*;

/** The numbers that `register` gives out. */
class Registration {
  static class OnlyInJava {}

  static void define(Core core) {
    List<Object> shapes = list(Graphs.circle(1), Graphs.square(2), new Point(), new Empty());
    core.sample("ids in order", Core.JUST_TAGGED, shapes, kryo -> {
      kryo.register(Square.class);
      kryo.register(ArrayList.class);
      kryo.register(Square.class);
      kryo.register(Circle.class);
    });
    core.sample("ids around chosen ones", Core.JUST_TAGGED, shapes, kryo -> {
      kryo.register(Point.class, 10);
      kryo.register(Empty.class, 100000);
      kryo.register(Circle.class);
      kryo.register(Square.class);
      kryo.register(ArrayList.class, 126);
    });
    core.sample("reserved ids", Core.JUST_TAGGED, shapes, kryo -> {
      kryo.register(OnlyInJava.class);
      kryo.register(Thread.State.class, 11);
      kryo.register(Circle.class);
      kryo.register(Square.class);
    });
    core.sample("built-in ids taken over", Core.JUST_TAGGED, list(new Point(), Graphs.square(2), "text"), kryo -> {
      kryo.register(Point.class, 0);
      kryo.register(Square.class, 2);
    });
    core.sample("built-in class moved", Core.JUST_TAGGED, list("text", new Point(), 1), kryo -> {
      kryo.register(Point.class, 1);
      kryo.register(String.class, new DefaultSerializers.StringSerializer(), 30);
    });
    core.sample("register over a declaration", Core.JUST_TAGGED, Shop.order(), kryo -> {
      kryo.register(Line.class, new FieldSerializer<>(kryo, Line.class));
      kryo.register(Order.class, new VersionFieldSerializer<>(kryo, Order.class), 40);
    });
    core.sample("registration required", List.of(Core.TAGGED.with("registrationRequired", true)),
        list(Shop.order(), new int[] {1}, new Date(1), map("a", 1L)), kryo -> {
      kryo.register(ArrayList.class);
      kryo.register(int[].class);
      kryo.register(Date.class);
      kryo.register(HashMap.class);
    });
  }
}
