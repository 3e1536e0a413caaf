package other;

public class Address {
  String city;
  Line first;

  static class Line {
    String text;
  }
}
