package com.acme;

import java.util.*;

/** Fields whose generic arguments are final, which Kryo's own serializers would use to leave out classes. */
public class Basket {
  public List<String> items;
  public Map<String, Double> prices;
  public Set<Short> aisles;

  public static Basket wrapped() {
    Basket basket = new Basket();
    basket.items = Arrays.asList("tea", "milk");
    basket.prices = Collections.unmodifiableMap(new HashMap<>(Map.of("tea", 2.0)));
    basket.aisles = Collections.unmodifiableSet(new LinkedHashSet<>(List.of((short) 9, (short) 3)));
    return basket;
  }
}
