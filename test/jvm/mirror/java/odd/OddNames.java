package odd;

public final class OddNames {
  public static Names sample() {
    Names names = new Names();
    names.__proto__ = "proto";
    names.constructor = "constructor";
    names.toString = "text";
    names.delete = 1;
    names.escaped = names.größe = true;
    Names.Symbol symbol = new Names.Symbol();
    symbol.__proto__ = 7;
    names.symbols = new java.util.HashMap<>(java.util.Map.of("__proto__", symbol));
    names.map = new Names.Map();
    names.map.__proto__ = new Names.Object();
    names.jdk = java.time.Duration.ofSeconds(90);
    names.lower = new Names.t();
    return names;
  }
}
