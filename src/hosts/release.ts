import { describe, KryoError } from "../errors.js";
import type { HostSettings } from "./host.js";

/** The settings of a host whose set-up differs between its releases. */
export interface ReleaseSettings extends HostSettings {
  /** The host's release, such as `"2.7.23"`, or the start of one, such as `"2.7"`, for the newest that matches. */
  release?: string | undefined;
}

/** Whether a host's release is `first` or a later one. */
export type Since = (first: string) => boolean;

/** Missing parts stand for the newest, so 2.7 comes after 2.7.23. A suffix such as `-RC1` does not count. */
function compare(release: string, other: string): number {
  const parts = release.split("-")[0].split(".").map(Number);
  const differences = other.split(".").map((part, index) => (parts[index] ?? Number.POSITIVE_INFINITY) - Number(part));
  return differences.find((difference) => difference !== 0) ?? 0;
}

/** Checks a release against the known ones, which go from `oldest` to all that start with `newest`, the default. */
export function releaseOf(name: string, given: string | undefined, oldest: string, newest: string): Since {
  const release = given ?? newest;
  const isRelease = typeof release === "string" && /^\d+(\.\d+){0,3}(-[\w.]+)?$/.test(release);
  if (isRelease && compare(release, oldest) >= 0) {
    if (compare(release, newest) <= 0 || newest.startsWith(`${release}.`)) {
      return (first) => compare(release, first) >= 0;
    }
  }
  throw new KryoError(
    "option",
    `The release of ${name} is ${describe(given)}. Name one from ${oldest} to ${newest}, such as ${name}@${oldest}.`,
  );
}

/** What `hostNamed` takes for a host at this release. */
export const nameAt = (name: string, { release }: ReleaseSettings): string => (release ? `${name}@${release}` : name);
