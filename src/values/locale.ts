import { JavaValue, match, primitive } from "./java-value.js";

// Java accepts separators inside a part, and `new Locale("en_US")` is a common slip, so the text escapes them.
const escapePart = (part: string): string => part.replace(/[-_%]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
const unescapePart = (part: string): string => part.replace(/%(2d|5f|25)/g, decodeURIComponent);

/** `java.util.Locale`. Kryo keeps no script and no extensions. */
export class Locale extends JavaValue<"Locale"> {
  readonly language: string;
  readonly country: string;
  readonly variant: string;

  /** As in Java, the language is put in lower case and the country in upper case. */
  constructor(language: string, country = "", variant = "") {
    super();
    this.language = primitive("A language", language, "string").replace(/[A-Z]+/g, (run) => run.toLowerCase());
    this.country = primitive("A country", country, "string").replace(/[a-z]+/g, (run) => run.toUpperCase());
    this.variant = primitive("A variant", variant, "string");
    Object.freeze(this);
  }

  /** Reads `en_US` or `en-US`, with a variant after them. Refuses a script, as in `zh-Hant`. */
  static parse(text: string): Locale {
    const pattern = /^([^-_]*)(?:[-_](?![A-Z][a-z]{3}(?:[-_]|$))([^-_]*)(?:[-_](.*))?)?$/s;
    const [, language, country = "", variant] = match(text, pattern, "en_US");
    return new Locale(unescapePart(language), unescapePart(country), variant);
  }

  /** The parts joined by hyphens, as `Intl` takes them. */
  toLanguageTag(): string {
    return [this.language || "und", this.country, this.variant.replaceAll("_", "-")].filter(Boolean).join("-");
  }

  toString(): string {
    const { language, country, variant } = this;
    return `${escapePart(language)}${country || variant ? "_" : ""}${escapePart(country)}${variant && "_"}${variant}`;
  }
}
