import { KryoError } from "../errors.js";
import type { Input } from "../io/index.js";
import type { JavaClass } from "../schema/java-class.js";
import type { Conversion } from "../schema/type.js";
import { cycleFound, Trail } from "./failure.js";
import type { ReadObserver } from "./observer.js";
import { References } from "./references.js";
import type { Limits, Settings } from "./settings.js";
import { SkippedData } from "./skipped.js";

const FIRST_LANDMARK = 16;

/** All that is known about the one value being written or read. */
export class Graph {
  readonly references: References;
  readonly trail = new Trail();
  depth = 0;
  /** Classes that went by name, with the numbers that stand for them from then on. */
  nameIds: Map<string, number> | undefined = undefined;
  /** The reverse, when reading. A class that is unknown here leaves its name. */
  names: Map<number, JavaClass | string> | undefined = undefined;
  /** What a serializer has written or read once for the whole graph, such as a list of field names. */
  headers: Map<unknown, unknown> | undefined = undefined;
  /** What users' serializers keep for this graph. */
  context: Map<unknown, unknown> | undefined = undefined;
  skipped: SkippedData | undefined = undefined;
  /** How many bytes have been inflated, or unwrapped otherwise. */
  unwrapped = 0;
  private converted: Map<Conversion, Map<unknown, unknown>> | undefined = undefined;
  private elementsLeft: number;
  private emptyElements = 0;
  /** Down to this depth nothing needs checking. */
  readonly shallow: number;
  /** The ancestors at the depths that are powers of two. */
  private landmarks: (object | undefined)[] | undefined = undefined;
  private readonly limits: Limits;

  constructor({ limits, references }: Settings, observer: ReadObserver | undefined) {
    this.references = new References(observer);
    this.limits = limits;
    this.elementsLeft = limits.maxElements;
    this.shallow = references ? limits.maxDepth : Math.min(limits.maxDepth, FIRST_LANDMARK - 1);
  }

  reset(): void {
    this.references.reset();
    this.depth = 0;
    this.elementsLeft = this.limits.maxElements;
    this.emptyElements = 0;
    this.unwrapped = 0;
    this.landmarks = undefined;
    this.nameIds = undefined;
    this.names = undefined;
    this.headers = undefined;
    this.context = undefined;
    this.skipped = undefined;
    this.converted = undefined;
  }

  /** Goes one level down, into `written` if that is being written. The caller lowers `depth` again when it is done. */
  descend(written?: object): void {
    if (++this.depth > this.shallow) this.descendDeep(written);
  }

  /** Counts elements that are about to be written, so that nothing is written that could not be read back. */
  count(elements: number): void {
    this.elementsLeft -= elements;
    if (this.elementsLeft < 0) throw overLimit("has more elements than", this.limits.maxElements, "maxElements");
  }

  /** Checks the size of the whole value. */
  checkBytes(size: number): void {
    if (size > this.limits.maxBytes) throw overLimit("takes more bytes than", this.limits.maxBytes, "maxBytes");
  }

  /** Counts values that take no bytes, since the size of the data does not bound them. */
  countEmpty(values: number): void {
    const { maxEmptyElements } = this.limits;
    this.emptyElements += values;
    if (this.emptyElements > maxEmptyElements) {
      throw overLimit("has more elements without bytes than", maxEmptyElements, "maxEmptyElements");
    }
  }

  /** Checks the size that the data declares for a container, before anything is allocated for it. */
  admit(input: Input, elements: number, mayBeEmpty: boolean): void {
    input.require(mayBeEmpty && elements > 0 ? 0 : elements);
    this.count(elements);
  }

  /** Notes bytes that were skipped unread, after `instancesBefore` instances. */
  skip(bytes: Uint8Array, instancesBefore: number): void {
    this.skipped ??= new SkippedData();
    if (this.skipped.add(bytes)) this.references.trusted = Math.min(this.references.trusted, instancesBefore);
  }

  /** Converts a value once for the whole graph, so that what was shared stays shared. */
  convertShared(conversion: Conversion, direction: "read" | "write", value: unknown): unknown {
    this.converted ??= new Map();
    const results = this.converted.get(conversion) ?? new Map<unknown, unknown>();
    this.converted.set(conversion, results);
    if (!results.has(value)) results.set(value, conversion[direction](value));
    return results.get(value);
  }

  /** Finds a cycle by Brent's method, long before the depth limit would, so that it is not written over and over. */
  descendDeep(written: object | undefined): void {
    const { depth, limits } = this;
    if (depth > limits.maxDepth) throw overLimit("nests deeper than", limits.maxDepth, "maxDepth");
    this.landmarks ??= [];
    const above = 31 - Math.clz32(depth - 1);
    if (written !== undefined && this.landmarks[above] === written) throw cycleFound();
    if ((depth & (depth - 1)) === 0) this.landmarks[above + 1] = written;
  }
}

export function overLimit(problem: string, limit: number, option: keyof Limits): KryoError {
  return new KryoError(
    "limit",
    `The value ${problem} the limit of ${limit}. If it is meant to, raise limits.${option}.`,
  );
}
