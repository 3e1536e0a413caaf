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
