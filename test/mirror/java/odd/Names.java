package odd;

/** Names that mean something else in JavaScript. */
public class Names {
  String __proto__, constructor, prototype, toString, hasOwnProperty, then;
  int delete, function, in, typeof, let, yield, await, get, async, declare, accessor;
  boolean \u0065scaped, größe, $;
  Field field;
  Map map;
  java.util.Map<String, Symbol> symbols;
  Duration own;
  java.time.Duration jdk;
  t lower;

  static class Field<Infer, string> { Infer first; string second; }
  static class Map { Object __proto__; }
  static class Symbol { long __proto__; }
  static class Promise extends Symbol { long __proto__; }
  static class Object {}
  static class Duration {}
  static class TypeError {}
  static class t {}
  enum delete { constructor, toString }
  enum Nothing {}
}
