import { inspect } from "node:util";

const show = (value: unknown) =>
  inspect(value, { depth: 0, maxStringLength: 40, breakLength: Number.POSITIVE_INFINITY });

function membersOf(value: object): [string, unknown][] {
  if (value instanceof Date) return [["time", value.getTime()]];
  if (value instanceof Map || value instanceof Set)
    return Object.entries([...value].flatMap((entry) => (value instanceof Map ? entry : [entry])));
  return Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Where two graphs first differ: in values, classes, order or, if `sharing`, in which objects are the same. */
export function difference(expected: unknown, actual: unknown, sharing: boolean): string | undefined {
  const [actuals, seen] = [new Map<unknown, unknown>(), new Set<unknown>()];
  const pending: [string, unknown, unknown][] = [["value", expected, actual]];
  for (const [path, wanted, got] of pending) {
    const mismatch = () => `${path}: expected ${show(wanted)}, got ${show(got)}`;
    if (typeof wanted !== "object" || wanted === null || typeof got !== "object" || got === null) {
      if (!Object.is(wanted, got)) return mismatch();
      continue;
    }
    if (actuals.get(wanted) === got) continue;
    if (sharing && (actuals.has(wanted) || seen.has(got))) return `${path}: other objects are shared`;
    actuals.set(wanted, got);
    seen.add(got);
    const [wantedMembers, gotMembers] = [membersOf(wanted), membersOf(got)];
    const sameKeys =
      wantedMembers.length === gotMembers.length && wantedMembers.every(([key], index) => key === gotMembers[index][0]);
    if (!sameKeys || Object.getPrototypeOf(wanted) !== Object.getPrototypeOf(got)) return mismatch();
    for (const [index, [key, member]] of wantedMembers.entries())
      pending.push([`${path}.${key}`, member, gotMembers[index][1]]);
  }
  return undefined;
}
