/** What a release's Java API offers. Kept apart from src/format.ts, so that the test does not trust what it tests. */
export function featuresOf(version: string) {
  const since = (first: string) => version.localeCompare(first, "en", { numeric: true }) >= 0;
  return {
    since,
    /** What sources can use. Releases that agree on it get the same classes. */
    dialect: ["2.20", "2.23.1", "3.0.1", "4.0.1", "5.0.0", "5.1.0"].findLast(since) as string,
    modern: since("5"),
    bind: since("2.23.1"),
    versioned: since("3.0.1"),
    annexed: since("4.0.1") && !since("5"),
    records: since("5.1.0"),
  };
}

export type Features = ReturnType<typeof featuresOf>;

/** Every release that kryo-ts names. */
export const RELEASES = `2.20 2.21 2.21.1 2.22 2.23.0 2.23.1 2.24.0 3.0.0 3.0.1 3.0.2 3.0.3 4.0.0 4.0.1 4.0.2 4.0.3
5.0.0 5.0.1 5.0.2 5.0.3 5.0.4 5.1.0 5.1.1 5.2.0 5.2.1 5.3.0 5.4.0 5.5.0 5.6.0 5.6.1 5.6.2 5.7.0 5.7.1`.split(/\s/);
