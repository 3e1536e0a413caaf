package com.acme.shop;

import java.util.ArrayList;
import java.util.List;
import org.redisson.Redisson;
import org.redisson.api.RMap;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;

/** Adds tea to cart 42, with Redisson's default codec, and prints the cart. */
public class Shop {
  public static void main(String[] arguments) {
    Config config = new Config();
    config.useSingleServer().setAddress(arguments[0]);
    RedissonClient redisson = Redisson.create(config);
    try {
      RMap<Long, Cart> carts = redisson.getMap("carts");
      Cart cart = carts.getOrDefault(42L, new Cart());
      cart.items.add("tea");
      cart.cents += 450;
      carts.put(42L, cart);
      System.out.println("Java: " + String.join(", ", cart.items) + " for " + cart.cents + " cents");
    } finally {
      redisson.shutdown();
    }
  }
}

class Cart {
  List<String> items = new ArrayList<>();
  int cents;
}
