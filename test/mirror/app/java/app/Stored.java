package app;

import java.io.*;
import java.util.function.IntSupplier;

/** Classes for Java's object stream that declare no serialVersionUID. */
public class Stored {
  int notWritten;

  protected static final class Receipt extends Stored implements Serializable, Comparable<Receipt> {
    static final Object LOCK = new Object();
    private static int made;
    private transient int hash;
    volatile long größe;
    private String[] notes;

    Receipt() {}
    private Receipt(int unused) {}
    public Receipt(String... notes) { this.notes = notes; }

    public synchronized int compareTo(Receipt other) { assert other != null; return 0; }
    IntSupplier supplier() { return () -> hash; }
  }

  abstract static class Plain implements Serializable {}

  static class Custom implements Serializable {
    private void writeObject(ObjectOutputStream out) {}
  }
}
