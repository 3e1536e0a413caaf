package app;

public class Declined extends IllegalStateException {
  private static final long serialVersionUID = 7L;
  int code;
  String name;

  Declined(String message, Throwable cause) { super(message, cause); }

  public static class Outcome {
    Declined declined;
    RuntimeException other;
  }
}
