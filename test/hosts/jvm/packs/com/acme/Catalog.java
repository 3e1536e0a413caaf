package com.acme;

import com.google.common.collect.*;

/** Fields that are declared as Guava's and Joda's classes, some of which are final. */
public class Catalog {
  public ImmutableList<String> names = ImmutableList.of("tea", "milk");
  public ImmutableSet<Short> aisles = ImmutableSet.of((short) 3);
  public ImmutableMap<String, Double> prices = ImmutableMap.of("tea", 2.0);
  public ImmutableSortedSet<String> brands = ImmutableSortedSet.of("a", "b");
  public ImmutableSortedMap<String, Long> stock = ImmutableSortedMap.of("a", 1L);
  public Multimap<String, Double> sizes = ArrayListMultimap.create(ImmutableMultimap.of("tea", 1.0, "tea", 2.5));
  public ImmutableListMultimap<String, Double> weights = ImmutableListMultimap.of("tea", 1.0);
  public HashMultimap<String, Short> shelves = HashMultimap.create(ImmutableMultimap.of("tea", (short) 1));
  public ArrayListMultimap<String, Short> bins = ArrayListMultimap.create();
  public LinkedHashMultimap<String, Short> racks = LinkedHashMultimap.create();
  public LinkedListMultimap<String, Short> rows = LinkedListMultimap.create();
  public org.joda.time.DateTime updated = new org.joda.time.DateTime(1700000000000L, org.joda.time.DateTimeZone.UTC);
  public org.joda.time.LocalDate opened = new org.joda.time.LocalDate(2024, 2, 29);
  public org.joda.time.Interval season = new org.joda.time.Interval(0, 1000, org.joda.time.DateTimeZone.UTC);
}
