/** A seeded source of test data, so that every process makes the same values. */
export function seeded(seed) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const between = (min, max) => min + below(max - min + 1);
  const pick = (items) => items[below(items.length)];
  const list = (length, make) => Array.from({ length }, (_, index) => make(index));
  // Joining gives flat strings, as parsing or a database would.
  const join = (...parts) => parts.join("");
  const text = (alphabet, min, max) => list(between(min, max), () => pick(alphabet)).join("");
  return { below, between, pick, list, join, text };
}
