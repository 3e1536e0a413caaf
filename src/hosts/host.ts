import { checkOptionNames, type TypeLike } from "../class-model.js";
import { describe, KryoError } from "../errors.js";
import type { KryoOptions } from "../internal.js";
import { Kryo } from "../kryo.js";

/** What an application tells its host, and so has to tell this side too. */
export interface HostSettings {
  /**
   * The classes that the application registers, in its order: Redisson's `allowedClasses`,
   * `spark.kryo.classesToRegister`, or the `register` calls that follow chill's or KryoNet's own.
   * A Java name stands for the class of that name, or only takes an id if no such class is declared.
   */
  classes?: readonly (TypeLike | string)[] | undefined;
  /** Runs after `classes`, where the application's own code does, as a Spark `KryoRegistrator` would. */
  register?: ((kryo: Kryo) => void) | undefined;
}

/** The Kryo set-up of a JVM library. */
export interface Host {
  /** Its key in `hosts`, then `@` and the release if one was named. */
  readonly name: string;
  /** Its options for `new Kryo`, as plain JSON. */
  readonly options: Readonly<KryoOptions>;
  /** What the host wraps around each value's Kryo bytes, as `--envelope` takes it. `create` knows nothing of it. */
  readonly envelope?: string | undefined;
  /** For a host that writes values of one class, and so leaves the class out: its Java name. */
  readonly onlyClass?: string;
  /** For a host with several set-ups that mark their bytes: the one that wrote these, or else this one. */
  writerOf?(bytes: Uint8Array): Host;
  /** Makes its registrations on a new Kryo. */
  readonly registrar: (kryo: Kryo) => void;
  /** A Kryo that is set up as the host's. `overrides` are for options that the application changes. */
  create(overrides?: KryoOptions): Kryo;
}

/** Refuses settings that would otherwise shift ids without a word. `further` names those that only this host has. */
export function checkSettings(name: string, settings: HostSettings, further = ""): void {
  if ((settings as { release?: unknown } | null)?.release !== undefined && !further.includes("release")) {
    throw new KryoError("option", `The host ${name} has only one set-up. Leave out the release.`);
  }
  checkOptionNames(settings, `classes register ${further}`.trim(), `The host ${name}`);
  const { classes = [], register = checkSettings } = settings;
  if (!Array.isArray(classes)) {
    throw new KryoError("option", `classes takes an array of classes or Java names, not ${describe(classes)}.`);
  }
  if (typeof register !== "function") {
    throw new KryoError("option", `register takes a function of the Kryo, not ${describe(register)}.`);
  }
}

export function host(name: string, own: KryoOptions, registrar: (kryo: Kryo) => void, envelope?: string): Host {
  // A host that names no serializer writes fields, even those of a class that has tags.
  const options: KryoOptions = { defaultSerializer: "field", ...own };
  return {
    name,
    options,
    envelope,
    registrar,
    create(overrides = {}) {
      const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
      const kryo = new Kryo({ ...options, ...Object.fromEntries(given) });
      registrar(kryo);
      return kryo;
    },
  };
}
