import { CHAR_SEQUENCE } from "../../schema/primitives.js";
import { registry } from "../../schema/registry.js";
import type { Serializer } from "../../schema/serializer.js";
import { t } from "../../schema/t.js";
import type { Type } from "../../schema/type.js";
import {
  Charset,
  Currency,
  JavaFile,
  JavaURL,
  Locale,
  Pattern,
  StringBuffer,
  StringBuilder,
  URI,
} from "../../values/index.js";
import type { TextValue } from "../../values/text.js";
import { describeClass, jdkClass, plain, readText, since } from "./jdk-class.js";

type TextClass<T> = new (text: string) => T;

/** A value that is written as one string. */
export function textSerializer<T extends TextValue>(valueClass: TextClass<T>): Serializer<T> {
  return plain(
    (output, { text }) => output.writeString(text),
    (input) => new valueClass(readText(input)),
  );
}

/** Before Kryo 5, builders are written with a length even where a string would have none. */
function textOrNull<T extends TextValue>(valueClass: TextClass<T>, isBuilder = true): Serializer<T | null> {
  return {
    acceptsNull: true,
    write({ format }, output, value) {
      const text = value ? value.text : null;
      if (isBuilder && !format.buildersAsStrings) output.writeCharSequence(text);
      else output.writeString(text);
    },
    read(_kryo, input) {
      const text = input.readString();
      return text === null ? null : new valueClass(text);
    },
  };
}

const locale: Serializer<Locale> = {
  write({ format }, output, { language, country, variant }) {
    for (const part of [language, country]) {
      // Java mangles other letters here, but reads them correctly from a proper string.
      if (format.asciiLocales && /^[\0-\x7f]*$/.test(part)) output.writeAscii(part);
      else output.writeString(part);
    }
    output.writeString(variant);
  },
  read: (_kryo, input) => new Locale(readText(input), readText(input), readText(input)),
};

const charsetSerializer = since("java8", textSerializer(Charset));

// Java goes by the name alone, so a charset whose class is unknown here is written as the base class.
const charset: Type<Charset, false> = jdkClass("nio.charset.Charset", Charset, charsetSerializer, {
  runtimeClass: ({ text }) =>
    registry.builtIn(
      `sun.nio.cs.${/^(US-ASCII|ISO-8859-1|UTF-(8|16([BL]E)?))$/.test(text) ? text.replaceAll("-", "_") : ""}`,
    ) ?? charset.javaClass,
});
const isCharset = { parent: charset.javaClass };
const charsetClass = (name: string): Type<Charset, false> =>
  jdkClass(`sun.nio.cs.${name}`, Charset, charsetSerializer, isCharset);

registry.addFallback((name) =>
  /^sun\.nio\.cs\.(ext\.)?\w+$/.test(name) ? describeClass(name, Charset, charsetSerializer, isCharset) : undefined,
);

const final = true;

/** The JDK's values that are made of text. */
export const textTypes = {
  StringBuilder: jdkClass("lang.StringBuilder", StringBuilder, textOrNull(StringBuilder), {
    final,
    parent: CHAR_SEQUENCE,
  }),
  StringBuffer: jdkClass("lang.StringBuffer", StringBuffer, textOrNull(StringBuffer), { final, parent: CHAR_SEQUENCE }),
  Currency: jdkClass("util.Currency", Currency, textOrNull(Currency, false), { final }),
  Locale: jdkClass("util.Locale", Locale, since("treeSetAndLocale", locale), { final }),
  URL: jdkClass("net.URL", JavaURL, since("java8", textSerializer(JavaURL)), { final }),
  URI: jdkClass("net.URI", URI, undefined, {
    final,
    layout: { fields: { string: t.string }, take: ({ text }) => [text] },
  }),
  File: jdkClass("io.File", JavaFile, undefined, {
    layout: { fields: { path: t.string }, take: ({ text }) => [text] },
  }),
  Pattern: jdkClass("util.regex.Pattern", Pattern, undefined, {
    final,
    layout: { fields: { pattern: t.string, flags: t.int } },
  }),
  Charset: charset,
  /** The class of `StandardCharsets.UTF_8`. It and the next five are only needed to give them ids. */
  UTF_8: charsetClass("UTF_8"),
  UTF_16: charsetClass("UTF_16"),
  UTF_16BE: charsetClass("UTF_16BE"),
  UTF_16LE: charsetClass("UTF_16LE"),
  US_ASCII: charsetClass("US_ASCII"),
  ISO_8859_1: charsetClass("ISO_8859_1"),
};
