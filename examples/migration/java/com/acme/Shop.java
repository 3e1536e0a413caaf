package com.acme;

import com.acme.dto.Order;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;

/** The Java service: `write <file>` or `read <file>`. */
public class Shop {
  public static void main(String[] args) throws IOException {
    Kryo kryo = new Kryo();
    kryo.setDefaultSerializer(TaggedFieldSerializer.class);
    kryo.register(Order.class, 20);
    kryo.register(Order.Line.class, 21);
    kryo.register(Order.Status.class, 22);
    kryo.register(java.util.ArrayList.class, 23);
    kryo.register(java.time.LocalDate.class, 24);

    if (args[0].equals("write")) {
      try (Output output = new Output(new FileOutputStream(args[1]))) {
        kryo.writeClassAndObject(output, Order.sample());
      }
    } else {
      try (Input input = new Input(new FileInputStream(args[1]))) {
        System.out.println(kryo.readClassAndObject(input));
      }
    }
  }
}
