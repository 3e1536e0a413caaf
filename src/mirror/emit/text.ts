// The only ways in which a name from the input reaches the output.

/** Where lines are broken. */
export const WIDTH = 120;

/** Compilers differ on the newest letters, which lie beyond U+FFFF. */
const IDENTIFIER_PART = /(?![\p{Cf}\u{10000}-\u{10ffff}])[\p{ID_Continue}$]/u;

/** A string literal in which nothing is invisible. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /[\p{Cc}\p{Cf}\u2028\u2029]/gu,
    (found) => `\\u{${found.codePointAt(0)?.toString(16)}}`,
  );
}

/** The nearest thing to `name` that is made of an identifier's characters. */
export function identifier(name: string): string {
  const cleaned = Array.from(name, (character) => (IDENTIFIER_PART.test(character) ? character : "_")).join("");
  return /^[\p{ID_Start}$_]/u.test(cleaned) ? cleaned : `_${cleaned}`;
}

/** The key of a field or of an object literal. `__proto__` is plain only when computed. */
export function propertyKey(name: string): string {
  if (name === "__proto__") return `[${stringLiteral(name)}]`;
  return identifier(name) === name ? name : stringLiteral(name);
}
