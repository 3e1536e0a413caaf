package com.acme;

/** Has no constructor without arguments. */
public class Money implements java.io.Serializable {
  private static final long serialVersionUID = 1L;

  public final String currency;
  public final long cents;

  public Money(String currency, long cents) {
    this.currency = currency;
    this.cents = cents;
  }
}
