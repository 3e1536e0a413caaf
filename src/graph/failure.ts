import { KryoError } from "../errors.js";
import type { JavaClass } from "../schema/java-class.js";

const PATH_ENDS = 12;

interface Step {
  readonly segment: string;
  readonly javaClass: JavaClass;
  readonly owner: unknown;
}

/** Collects the path of a failure while the stack unwinds, so that success pays nothing for it. */
export class Trail {
  private error: unknown = undefined;
  private steps: Step[] = [];

  /** Notes that `error` passed through a member of `owner`, and returns it to be thrown on. */
  add(error: unknown, javaClass: JavaClass, segment: string, owner?: unknown): unknown {
    if (error !== this.error) this.steps = [];
    this.error = error;
    this.steps.push({ segment, javaClass, owner });
    return error;
  }

  /** The KryoError to give the caller for whatever was thrown. `offset` is undefined for a write. */
  finish(error: unknown, offset: number | undefined, references: boolean): KryoError {
    const steps = error === this.error ? this.steps.reverse() : [];
    this.error = undefined;
    this.steps = [];
    const known = asKryoError(error);
    const mayLoop = (known.code === "limit" || known.code === "cycle") && offset === undefined && !references;
    const loop = mayLoop ? loopEnd(steps) : -1;
    if (loop > 0) return cycleFound(pathOf(steps.slice(0, loop)));
    const path = [pathOf(steps), known.path].filter(Boolean).join(" > ");
    return new KryoError(known.code, known.reason, { path, offset: known.offset ?? offset, cause: known.cause });
  }
}

export function cycleFound(path?: string): KryoError {
  const reason = "This value contains itself. Cycles need new Kryo({ references: true }), for reading too.";
  return new KryoError("cycle", reason, { path });
}

export function isStackOverflow(error: unknown): boolean {
  // Firefox throws its own InternalError.
  return error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message);
}

function asKryoError(error: unknown): KryoError {
  if (error instanceof KryoError) return error;
  if (isStackOverflow(error)) {
    return new KryoError(
      "limit",
      "Serializers of your own, or chunks, nest too deeply for the stack. Flatten the value, or run with a larger stack.",
    );
  }
  const message = error instanceof Error ? error.message : "something that is not an Error";
  return new KryoError("serializer", `A serializer, constructor or conversion threw: ${message}`, { cause: error });
}

/** The first step whose owner is also that of an earlier one, or -1. */
function loopEnd(steps: readonly Step[]): number {
  const owners = new Set<unknown>();
  return steps.findIndex(
    ({ owner }) => typeof owner === "object" && owner !== null && owners.size === owners.add(owner).size,
  );
}

function pathOf(steps: readonly Step[]): string {
  const segments = steps.map(({ segment }) => segment);
  if (segments.length > 2 * PATH_ENDS) {
    segments.splice(PATH_ENDS, segments.length - 2 * PATH_ENDS, ` … ${segments.length - 2 * PATH_ENDS} more … `);
  }
  return (steps[0]?.javaClass.simpleName ?? "") + segments.join("");
}
