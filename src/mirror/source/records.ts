// java-parser takes a nested `record Point(int x) {}` for a method that returns a `record`, unless something about it
// rules that out. A type parameter does, so each record without any is given one, which is dropped again.

/** The name of the type parameter that was not in the source. */
export const NO_PARAMETER = "$no$parameter$";

const COMMENT = String.raw`//.*|/\*(?:[^*]|\*(?!/))*(?:\*/|$)`;
const LITERAL = String.raw`"""(?:[^\\]|\\[^])*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?`;
const GAP = String.raw`(?:\s|//.*\n|/\*(?:[^*]|\*(?!/))*\*/)`;
const LETTER = String.raw`[\w$\x80-\uffff]`;

/** `case Point record when (…)` is the one other place where `record`, a word and a bracket meet. */
const RECORD_HEAD = String.raw`(?<!${LETTER})record${GAP}+(?!when\b)${LETTER}+(?=${GAP}*\()`;

const SCANNER = new RegExp(`${COMMENT}|${LITERAL}|(${RECORD_HEAD})`, "g");

export function markRecords(text: string): string {
  return text.replace(SCANNER, (found, head?: string) => (head ? `${head}<${NO_PARAMETER}>` : found));
}

export function unmarkRecords(text: string): string {
  return text.replaceAll(`<${NO_PARAMETER}>`, "");
}
