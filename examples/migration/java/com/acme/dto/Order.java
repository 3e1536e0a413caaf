package com.acme.dto;

import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

public class Order {
  public enum Status { NEW, PAID, SHIPPED }

  public static final class Line {
    @Tag(1) String sku;
    @Tag(2) int quantity;
    @Tag(3) long cents;

    @Override public String toString() {
      return quantity + " x " + sku + " at " + cents;
    }
  }

  @Tag(1) long id;
  @Tag(2) Status status = Status.NEW;
  @Tag(3) List<Line> lines = new ArrayList<>();
  @Tag(4) LocalDate due;
  @Tag(5) @Deprecated String coupon;

  public static Order sample() {
    Line line = new Line();
    line.sku = "TEA";
    line.quantity = 2;
    line.cents = 450;
    Order order = new Order();
    order.id = 9_007_199_254_740_993L;
    order.lines.add(line);
    return order;
  }

  @Override public String toString() {
    return "Order " + id + " is " + status + ", due " + due + ": " + lines;
  }
}
