import { JavaValue, match, primitive } from "./java-value.js";

/** A JDK value that is one string. */
export abstract class TextValue<Name extends string = string> extends JavaValue<Name> {
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = primitive("The text", text, "string");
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
  constructor(code: string) {
    super(code);
    match(code, /^[A-Z]{3}$/, "EUR");
  }

  /** Reads an ISO 4217 code, such as `EUR`. */
  static parse(code: string): Currency {
    return new Currency(code);
  }
}

/** `java.nio.charset.Charset`. */
export class Charset extends TextValue<"Charset"> {
  constructor(name: string) {
    super(name);
    match(name, /^[a-z\d][\w.:+-]*$/i, "UTF-8");
  }

  /** Reads a name, such as `UTF-8`. */
  static parse(name: string): Charset {
    return new Charset(name);
  }
}

/** `java.util.TimeZone`. Kryo keeps only the id. */
export class TimeZone extends TextValue<"TimeZone"> {
  constructor(id: string) {
    super(id);
    match(id, /^[^[\]]*$/, "Europe/Paris");
  }

  /** Reads an id, such as `Europe/Paris` or `GMT+02:00`. */
  static parse(id: string): TimeZone {
    return new TimeZone(id);
  }
}

/** `java.net.URL`. Unlike JavaScript's URL, it keeps its text as it is. */
export class JavaURL extends TextValue<"JavaURL"> {
  constructor(text: string) {
    super(text);
    match(text, /^[a-z][a-z\d+.-]*:/i, "https://example.com/");
  }

  /** Reads text that starts with a scheme. */
  static parse(text: string): JavaURL {
    return new JavaURL(text);
  }
}

/** `java.net.URI`, which may be relative. */
export class URI extends TextValue<"URI"> {
  constructor(text: string) {
    super(text);
    match(text, /^(?!.*?[\p{Cc}\p{Z}"<>\\^`{|}])/su, "https://example.com/a%20b");
  }

  /** Reads text that has none of the characters that Java forbids in a URI, such as spaces. */
  static parse(text: string): URI {
    return new URI(text);
  }
}

/** A `java.lang.Class` as a value, such as `String.class`. */
export class ClassLiteral extends TextValue<"ClassLiteral"> {
  constructor(name: string) {
    super(name);
    match(name, /^\S+$/, "java.lang.String");
  }

  /** Reads what Java's `getName()` gives: `java.lang.String`, `int` or `[I`. */
  static parse(name: string): ClassLiteral {
    return new ClassLiteral(name);
  }
}

/** `java.io.File`, as its path on the system that wrote it. */
export class JavaFile extends TextValue<"JavaFile"> {
  /** Takes any path. */
  static parse(path: string): JavaFile {
    return new JavaFile(path);
  }
}
