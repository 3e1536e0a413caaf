import { appended, checkRoomForJson } from "./room.js";
import { parseJson } from "./text.js";

/** A JSON value with the line that it starts on. */
export interface JsonLine {
  readonly json: unknown;
  readonly line: number;
}

/** The values of JSON Lines. Blank lines are passed over, and a value may go on over several, as `jq` prints it. */
export async function* jsonLines(text: AsyncIterable<string>, name: string): AsyncGenerator<JsonLine> {
  let pending = "";
  let depth = 0;
  let line = 0;
  let first = 0;
  for await (const lines of linesOf(text, name)) {
    for (const content of lines) {
      line++;
      if (pending === "") {
        if (content.trim() === "") continue;
        first = line;
        checkRoomForJson(content, name);
        const json = attempt(content);
        if (json !== undefined) {
          yield { json, line };
          continue;
        }
      }
      pending = appended(pending, `${content}\n`, name);
      depth += depthChange(content);
      // A printer indents what is inside a value, so this is the next value after a broken one.
      const isNextValue =
        line > first &&
        /^[{[].*[}\]]\s*$/.test(content) &&
        !/[[,:]\s*$/.test(pending.slice(-content.length - 80, -content.length - 1));
      if (depth > 0 && !isNextValue) continue;
      yield { json: parseJson(pending, name, first), line: first };
      [pending, depth] = ["", 0];
    }
  }
  if (pending !== "") parseJson(pending.trimEnd(), name, first);
}

function attempt(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** How many more brackets a line opens than it closes. */
function depthChange(line: string): number {
  let change = 0;
  let isInString = false;
  for (let index = 0; index < line.length; index++) {
    const mark = line[index];
    if (mark === '"') isInString = !isInString;
    else if (isInString) index += Number(mark === "\\");
    else change += Number(mark === "{" || mark === "[") - Number(mark === "}" || mark === "]");
  }
  return change;
}

async function* linesOf(text: AsyncIterable<string>, name: string): AsyncGenerator<string[]> {
  let rest = "";
  let endedWithReturn = false;
  for await (const piece of text) {
    const lines = (endedWithReturn ? piece.replace(/^\n/, "") : piece).split(/\r\n?|\n/);
    if (piece !== "") endedWithReturn = piece.endsWith("\r");
    lines[0] = appended(rest, lines[0] as string, name);
    rest = lines.pop() as string;
    // Files that were joined keep their byte-order marks.
    yield lines.map((line) => (line.startsWith("\ufeff") ? line.slice(1) : line));
  }
  yield [rest];
}
