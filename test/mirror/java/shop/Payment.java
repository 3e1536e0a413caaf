package shop;

public sealed interface Payment {
  record Card(String number, int... digits) implements Payment {}

  final class Voucher implements Payment {
    java.util.Optional<String> code;
  }

  enum Free implements Payment {
    GIFT(new Object() {}) {},
    PLAIN(null),
    __proto__(null) {};

    Free(Object ignored) {}
  }
}
