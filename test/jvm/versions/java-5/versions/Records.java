package versions;

import versions.Model.Point;

public class Records {
  public record Pin(String name, Point at) {}

  static void define(Versions suite) {
    suite.roundTrip("record", () -> Versions.registering(Pin.class, Point.class), new Pin("home", new Point()));
  }
}
