// How a host's tests say what the samples in ../jvm are here.
import type * as kryoTs from "kryo-ts";
import { Instant, URI, UUID } from "kryo-ts";
import { customer } from "./model.js";

/** A sample's value, and the type that makes a new one the same on the wire. */
export interface Case {
  readonly value: unknown;
  readonly type?: kryoTs.TypeLike;
  /** Why bytes written from a new value differ from the JVM's, though it reads them as the same. */
  readonly differs?: string;
  /** Whether that holds for a value that was read too, or for its copy. */
  readonly rebuilt?: boolean;
  /** No type asks for this class, so only a value that was read is written as it. */
  readonly onlyRead?: boolean;
  /** False if the host writes it without its class. */
  readonly withClass?: boolean;
}

export const is = (value: unknown, type?: kryoTs.TypeLike, differs?: string): Case => ({ value, type, differs });
export const rebuilt = (value: unknown, type: kryoTs.TypeLike, differs: string): Case => ({
  value,
  type,
  differs,
  rebuilt: true,
});
export const read = (value: unknown, type?: kryoTs.TypeLike): Case => ({ value, type, onlyRead: true });
export const set = (...elements: unknown[]) => new Set(elements);
export const map = (entries: object) => new Map(Object.entries(entries));
export const upTo = (size: number, first = 0) => Array.from({ length: size }, (_, index) => first + index);

export const SAMPLE_UUID = UUID.parse("f81d4fae-7dec-11d0-a765-00a0c91e6bf6");

export const common = {
  string: is("hello"),
  customer: is(customer(7, "Ada")),
  UUID: is(SAMPLE_UUID),
  URI: is(new URI("urn:isbn:0451450523")),
  Instant: is(Instant.parse("2024-01-02T03:04:05.000000006Z")),
};

/** What the tests know of one kind of host, under each of the set-ups in its Java program. */
export interface Suite {
  readonly targets: readonly Target[];
  /** The host's settings. */
  settings?(target: Target, setup: string): object;
  /** The options that the application changes. */
  overrides?(target: Target): kryoTs.KryoOptions;
  /** The Kryo of a library that is no host. */
  create?(target: Target, setup: string, options: kryoTs.KryoOptions): kryoTs.Kryo;
  /** What wraps the bytes, where the host does not say so. */
  envelope?(target: Target, setup: string): string | undefined;
  cases(target: Target, setup: string): Record<string, Case>;
  /** The samples that cannot be read, each with what its error says. */
  refusals?(target: Target, setup: string): Record<string, RegExp>;
}

export type ScalaVersion = "2.12" | "2.13";

/** One release of a host on the JVM. `kind` names its folder in ../jvm, which has a pom.xml and hosts/*Vectors.java. */
export interface Target {
  /** Also the name of its vector file. */
  readonly name: string;
  /** What `hostNamed` takes, unless the suite creates the Kryo. */
  readonly host?: string;
  readonly kind: string;
  readonly version: string;
  readonly scala?: ScalaVersion;
  /** Left out of the fuzzer and the test with a live Redis. Spark also writes only the samples that differ between releases. */
  readonly few?: boolean;
  /** The release of Kryo, where the host leaves that to the application. */
  readonly kryo?: string;
  /** The jars to leave off the class path. */
  readonly without?: RegExp;
  /** Too slow to fetch on every run: its vectors are checked live only with KRYO_HOSTS=all. */
  readonly extra?: boolean;
}
