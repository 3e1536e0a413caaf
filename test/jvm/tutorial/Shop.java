package com.acme;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Base64;

/** The Java service of docs/tutorial-java.md. It prints its order as base64, or describes the one in its argument. */
public class Shop {
  public static void main(String[] args) {
    Kryo kryo = new Kryo();
    if (args.length == 0) {
      Order.Line line = new Order.Line();
      line.sku = "TEA";
      line.quantity = 2;
      Order order = new Order();
      order.id = 42;
      order.lines.add(line);
      Output output = new Output(256);
      kryo.writeClassAndObject(output, order);
      System.out.print(Base64.getEncoder().encodeToString(output.toBytes()));
    } else {
      Order order = (Order) kryo.readClassAndObject(new Input(Base64.getDecoder().decode(args[0])));
      System.out.print(order.id + " " + order.status);
      for (Order.Line line : order.lines) System.out.print(", " + line.quantity + " " + line.sku);
    }
  }
}
