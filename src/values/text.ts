import { JavaValue, match, primitive } from "./java-value.js";

/** A JDK value that is one string. */
export abstract class TextValue<Name extends string = string> extends JavaValue<Name> {
  readonly text: string;

  protected constructor(text: string, pattern?: RegExp, example = "") {
    super();
    this.text = primitive("The text", text, "string");
    if (pattern) match(text, pattern, example);
    Object.freeze(this);
  }

  toString(): string {
    return this.text;
  }
}

/** `java.lang.StringBuilder`, as the text that it held. */
export class StringBuilder extends TextValue<"StringBuilder"> {
  /** Takes any text. */
  static parse(text: string): StringBuilder {
    return new StringBuilder(text);
  }
}

/** `java.lang.StringBuffer`, as the text that it held. */
export class StringBuffer extends TextValue<"StringBuffer"> {
  /** Takes any text. */
  static parse(text: string): StringBuffer {
    return new StringBuffer(text);
  }
}

/** `java.util.Currency`. */
export class Currency extends TextValue<"Currency"> {
  /** Reads an ISO 4217 code, such as `EUR`. */
  static parse(code: string): Currency {
    return new Currency(code, /^[A-Z]{3}$/, "EUR");
  }
}

/** `java.nio.charset.Charset`. */
export class Charset extends TextValue<"Charset"> {
  /** Reads a name, such as `UTF-8`. */
  static parse(name: string): Charset {
    return new Charset(name, /^[a-z\d][\w.:+-]*$/i, "UTF-8");
  }
}

/** `java.util.TimeZone`. Kryo keeps only the id. */
export class TimeZone extends TextValue<"TimeZone"> {
  /** Reads an id, such as `Europe/Paris` or `GMT+02:00`. */
  static parse(id: string): TimeZone {
    return new TimeZone(id, /^[^[\]]*$/, "Europe/Paris");
  }
}

/** `java.net.URL`. Unlike JavaScript's URL, it keeps its text as it is. */
export class JavaURL extends TextValue<"JavaURL"> {
  /** Reads text that starts with a scheme. */
  static parse(text: string): JavaURL {
    return new JavaURL(text, /^[a-z][a-z\d+.-]*:/i, "https://example.com/");
  }
}

/** `java.net.URI`, which may be relative. */
export class URI extends TextValue<"URI"> {
  /** Reads text that has none of the characters that Java forbids in a URI, such as spaces. */
  static parse(text: string): URI {
    return new URI(text, /^(?!.*?[\p{Cc}\p{Z}"<>\\^`{|}])/su, "https://example.com/a%20b");
  }
}

/** A `java.lang.Class` as a value, such as `String.class`. */
export class ClassLiteral extends TextValue<"ClassLiteral"> {
  /** Reads what Java's `getName()` gives: `java.lang.String`, `int` or `[I`. */
  static parse(name: string): ClassLiteral {
    return new ClassLiteral(name, /^\S+$/, "java.lang.String");
  }
}
