package shop.tags;

public interface Tags {
  int FIRST = 2;
  int CUSTOMER = FIRST;
  String KEY = "in" + "ternal\t" + FIRST;
}
