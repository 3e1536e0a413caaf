// class-transformer does not say which decorators a property has, and it runs the bridge's transform before a user's.
// So the bridge sends a sample through a subclass whose transform runs last, and sees whether it arrives untouched.
import {
  type ClassTransformOptions,
  instanceToPlain,
  plainToInstance,
  Transform,
  TransformationType,
  type TransformFnParams,
} from "class-transformer";
import type { Constructor } from "../class-model.js";

interface Probe {
  readonly source: object;
  readonly sample: unknown;
  /** What class-transformer made of the empty object in the source, before any transform. */
  received?: unknown;
  untouched?: boolean;
}

const STOP = Symbol("stop");

/** Finds out whether a user has a `@Transform` or `@Type` on one property. */
export class OwnDecorators {
  private readonly subclass: new () => object;
  private readonly property: string;
  private readonly answers = new Map<string, boolean>();
  private probe: Probe | undefined = undefined;

  constructor(owner: Constructor, property: string) {
    // Unlike `class extends`, this runs no constructor.
    function Subclass(): void {}
    Object.setPrototypeOf(Subclass, owner);
    Object.setPrototypeOf(Subclass.prototype, owner.prototype);
    this.subclass = Subclass as never;
    this.property = property;
    Transform(({ value }) => {
      if (this.probe) this.probe.untouched = Object.is(value, this.probe.sample);
      throw STOP;
    })(Subclass.prototype, property);
  }

  isProbing({ obj }: TransformFnParams): boolean {
    return this.probe?.source === obj;
  }

  /** What the bridge's transform gives while it is being probed. */
  answer({ value }: TransformFnParams): unknown {
    const probe = this.probe as Probe;
    probe.received = value;
    probe.untouched = false;
    return probe.sample;
  }

  /** Whether they have a say in this call. It is found out once for each direction, version and set of groups. */
  applyTo({ value, type, options: { groups, version } }: TransformFnParams): boolean {
    const key = `${type} ${version} ${groups}`;
    const options = { groups, version } as ClassTransformOptions;
    const answer =
      this.answers.get(key) ??
      (this.hasType(options) ||
        [Symbol(), value].some((sample) => this.send(sample, type, options).untouched === false));
    this.answers.set(key, answer);
    return answer;
  }

  private hasType(options: ClassTransformOptions): boolean {
    const { received = {} } = this.send(undefined, TransformationType.PLAIN_TO_CLASS, options);
    return Object.getPrototypeOf(received) !== Object.prototype;
  }

  private send(sample: unknown, direction: TransformationType, options: ClassTransformOptions): Probe {
    const toPlain = direction === TransformationType.CLASS_TO_PLAIN;
    const source = Object.defineProperty(toPlain ? new this.subclass() : {}, this.property, {
      value: {},
      enumerable: true,
    });
    const probe: Probe = { source, sample };
    const outer = this.probe;
    this.probe = probe;
    try {
      if (toPlain) instanceToPlain(source, options);
      else plainToInstance(this.subclass, source, options);
    } catch {
      // The last transform stops the call, unless a user's has refused the sample.
    } finally {
      this.probe = outer;
    }
    return probe;
  }
}
