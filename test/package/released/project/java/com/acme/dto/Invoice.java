package com.acme.dto;

import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.*;

public class Invoice {
  public enum State { OPEN, SETTLED { @Override public String toString() { return "done"; } } }

  public interface Payment {}

  public static final class Card implements Payment {
    @Tag(1) String number;
  }

  public record Address(String street, int zip) {}

  public static class Page<T> {
    @Tag(1) List<T> items;
  }

  @Tag(1) long id;
  @Tag(2) State state;
  @Tag(3) Payment payment;
  @Tag(4) Address address;
  @Tag(5) Page<String> notes;
  @Tag(6) TreeMap<String, BigDecimal> totals;
  @Tag(7) Instant issued;
  @Tag(8) int[] weeks;
  @Tag(9) Object extra;
  @Tag(10) @Deprecated String coupon;
}
