// Tells a module that ran again, as under hot reload, from two declarations that clash.

/** What V8 tells of a call. Other engines have fewer of these methods, or only a line of text. */
interface CallSite {
  getScriptNameOrSourceURL?(): string | undefined;
  getScriptHash?(): string;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
}

interface Frame {
  readonly file: string;
  /** Differs once the file was edited, or imported under another query. */
  readonly edition: string;
  /** Whether the runtime tells when the file was edited. */
  readonly isHashed: boolean;
  readonly position: string;
}

/** The calls that led to a declaration. */
export interface Origin {
  readonly calls: readonly (CallSite | string)[];
  /** Differs for declarations that the event loop came between. */
  readonly turn: number;
}

let turn = 0;

/** The origin of the call to the function that calls this one. */
export function captureOrigin(): Origin {
  const { prepareStackTrace } = Error;
  Reflect.set(Error, "prepareStackTrace", (_error: Error, sites: CallSite[]) => sites);
  const stack: unknown = new Error().stack;
  Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
  const calls = Array.isArray(stack) ? stack : `${stack}`.split("\n").filter((line) => /:\d/.test(line));
  void Promise.resolve().then(() => turn++);
  return { calls: calls.slice(2), turn };
}

function framesOf({ calls }: Origin): Frame[] {
  return calls.map((call) => {
    const isText = typeof call === "string";
    const text = isText
      ? call
      : `${call.getScriptNameOrSourceURL?.()}:${call.getLineNumber()}:${call.getColumnNumber()}`;
    const [, file = "", query, position = ""] = /^(.*?)([?#][^/]*)?(:\d+:\d+)\)?$/s.exec(text) ?? [];
    const hash = isText ? undefined : call.getScriptHash?.();
    return { file, edition: `${query} ${hash}`, isHashed: Boolean(hash), position };
  });
}

/** Whether `later` is the declaration at `earlier` once more. One line may also declare classes that are not `alike`. */
export function isRerun(earlier: Origin, later: Origin, alike: () => boolean): boolean {
  const before = framesOf(earlier);
  const mayBeEdited = earlier.turn !== later.turn && before[0]?.isHashed === false;
  for (const [index, { file, edition, position }] of framesOf(later).entries()) {
    const old = before[index];
    if (old?.file !== file) return index > 0 && alike();
    if (old.edition !== edition) return true;
    if (old.position !== position) return mayBeEdited || (index > 0 && alike());
  }
  return mayBeEdited || (before.length > 0 && alike());
}
