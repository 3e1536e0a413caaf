package shop;

import java.util.*;
import java.util.concurrent.ConcurrentMap;

public class Generics {
  Box<String> box;
  Box<?> unknown;
  Box<Box<Integer>>[] boxes;
  Pen<Dog> pen;
  Kennel kennel;
  List<? extends Animal> animals;
  Set<? super Dog> sink;
  @SuppressWarnings("rawtypes") List raw;
  Collection<Long> ids;
  Deque<Short> queue;
  SortedMap<String, float[]> sorted;
  ConcurrentMap<String, Object> concurrent;
  LinkedHashSet<Order.Status> statuses;
  Iterable<String> iterable;
  Number number;
  Comparable<?>[] comparables;
  Names names;
  Tree tree;
  Index<Dog> index;
  Class<? extends Animal> kind;

  static class Box<T> {
    T value;
    T[] values;
    List<T> list;
  }

  abstract static class Animal {
    String name;
  }

  static final class Dog extends Animal {}

  static class Cat extends Animal {
    String name;
  }

  static class Pen<A extends Animal> {
    A resident;
    Map<String, A> visitors;
  }

  static class Kennel extends Pen<Dog> {}

  static class Names extends ArrayList<String> {
    int notWritten;
  }

  static class Tree extends LinkedList<Tree> {}

  static final class Index<V> extends HashMap<String, V> {}
}
