package other;

class Order {
  byte[] raw;
}
