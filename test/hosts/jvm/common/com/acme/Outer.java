package com.acme;

public class Outer {
  public int size = 3;

  /** Has a synthetic field that points to its Outer, which only some hosts write. */
  public class Inner {
    public int index = 5;

    public int outerSize() {
      return size;
    }
  }
}
