package com.acme;

import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Objects;

public class Customer {
  public enum Tier { FREE, GOLD }

  public long id;
  public String name;
  public Tier tier;
  public double balance;
  public Date joined;
  public List<String> tags = new ArrayList<>();

  public static Customer of(long id, String name) {
    Customer customer = new Customer();
    customer.id = id;
    customer.name = name;
    customer.tier = Tier.GOLD;
    customer.balance = 12.5;
    customer.joined = new Date(1700000000000L);
    customer.tags.addAll(List.of("early", "naïve 😀"));
    return customer;
  }

  @Override
  public String toString() {
    return List.of(id, name, tier, balance, joined.getTime(), tags).toString();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Customer && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return Objects.hash(id, name);
  }
}
