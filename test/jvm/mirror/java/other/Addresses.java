package other;

public final class Addresses {
  public static Address sample() {
    Address address = new Address();
    address.city = "Oslo";
    address.first = new Address.Line();
    address.first.text = "Storgata 1";
    return address;
  }
}
