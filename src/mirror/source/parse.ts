import { MirrorError } from "../problems.js";
import type { Node } from "./cst.js";
import { decodeSource, type SourceText } from "./decode.js";
import { DeclarationReader } from "./read-declarations.js";
import { markRecords, unmarkRecords } from "./records.js";
import type { SourceFile } from "./syntax.js";

/** Parses a `.java` file. Throws only `KryoError`. */
export async function parseSource(bytes: Uint8Array, file: string, encoding?: string): Promise<SourceFile> {
  // It takes most of a second to load, which users of class files need not pay.
  const { parse } = await import("java-parser");
  const decoded = decodeSource(bytes, encoding);
  const source = { ...decoded, text: markRecords(decoded.text) };
  let root: Node;
  try {
    root = parse(source.text) as unknown as Node;
  } catch (error) {
    throw syntaxError(error, source, file);
  }
  try {
    return new DeclarationReader(source).read(root, file);
  } catch (error) {
    throw error instanceof RangeError ? syntaxError(error, source, file) : error;
  }
}

/** java-parser tells the place only in its message, among pages of what it would have accepted. */
function syntaxError(error: unknown, source: SourceText, file: string): MirrorError {
  const fail = (message: string, line?: number): MirrorError =>
    new MirrorError([{ place: { file, line: line && source.lineInFile(line) }, message }], "malformed");
  if (error instanceof RangeError)
    return fail("This source nests too deeply to parse. Mirror its class files instead.");

  const [, line, column] = /in line: (\d+), column: (\d+)/.exec(String(error)) ?? [];
  const lines = source.text.trimEnd().split("\n");
  if (line === undefined) return fail("Syntax error: the file ends too soon.", lines.length);
  const near = unmarkRecords(lines[Number(line) - 1]?.slice(Number(column) - 1) ?? "").slice(0, 40);
  return fail(`Syntax error at or before \`${near.trimEnd()}\`.`, Number(line));
}
