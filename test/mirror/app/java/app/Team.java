package app;

import java.util.EventObject;

public class Team {
  String name;
  Member lead;
  transient long seen;
  transient Cache cache;

  public class Member implements java.io.Serializable {
    private static final long serialVersionUID = -0x7FFF_FFFF_FFFF_FFFFL;
    int age;

    public class Badge implements java.io.Serializable {
      private static final long serialVersionUID = Versions.CURRENT;
      short this$1;
    }
  }

  public static final class Cache {
    int hits;
  }

  public static class Joined extends EventObject {
    private static final long serialVersionUID = 3;
    int count;

    Joined(Object source) { super(source); }
  }

  interface Versions {
    long CURRENT = 620L;
  }
}
