import { KryoError, type KryoErrorCode, spellOut } from "../errors.js";

/** A file, and for sources a line. A file in a jar is `dto.jar!/com/acme/Order.class`. */
export interface Place {
  readonly file: string;
  readonly line?: number | undefined;
}

/** Something that stands in the way of an exact mirror. The message says what to do. */
export interface Problem {
  readonly place?: Place | undefined;
  readonly message: string;
  /** Set when the mirror is exact unless what the message supposes is false. It stops nothing. */
  readonly warning?: boolean | undefined;
  /** Set when it is of no account for a class that is not written by its fields. */
  readonly aboutFields?: boolean | undefined;
  /** The class that could not be found, if that is the problem. */
  readonly missing?: string | undefined;
}

/** Whether a problem is more than a warning. */
export const isError = ({ warning }: Problem): boolean => !warning;

/** Text from the input with its invisible characters spelled out, so that it cannot drive a terminal. */
function printable(text: string): string {
  return spellOut(text, /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu);
}

/** One line, as compilers print them: `file:line: message`. */
export function formatProblem({ place, message, warning }: Problem): string {
  const prefix = place ? `${place.file}${place.line === undefined ? "" : `:${place.line}`}: ` : "";
  return printable(`${prefix}${warning ? "warning: " : ""}${message}`);
}

/** Problems in the order of their files and lines, each once. */
export function tidy(problems: readonly Problem[]): Problem[] {
  const distinct = [...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()];
  return distinct.sort(
    ({ place: a }, { place: b }) => compareText(a?.file ?? "", b?.file ?? "") || (a?.line ?? 0) - (b?.line ?? 0),
  );
}

/** An order that is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** All that keeps some Java classes from being mirrored. Its message has a line for each problem. */
export class MirrorError extends KryoError {
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[], code: KryoErrorCode = "schema") {
    const distinct = tidy(problems);
    const lines = distinct.map(formatProblem);
    super(code, lines.length === 1 ? lines.join() : [`${lines.length} problems:`, ...lines].join("\n"));
    this.problems = distinct;
  }
}
