// Whether data that was written under one snapshot reads under another.
import { formatOf } from "../../format.js";
import { compareFields } from "./compare-fields.js";
import { breaking, type Finding, warning } from "./finding.js";
import type { ClassRecord, Snapshot } from "./snapshot.js";

/** A Java name in a type's text. */
const NAME = /[^\s<>,[\]=]+/g;

export function compare(stored: Snapshot, current: Snapshot): Finding[] {
  const before = new Map(Object.entries(stored.classes));
  const after = new Map(Object.entries(current.classes));
  const holders = new Map([...after].map(([name, { id }]) => [id, name]));
  // Data names a class that has an id only by that, so it may be renamed.
  const renamed = new Map<string, string>();
  for (const [name, { id }] of before) {
    const holder = id === undefined ? undefined : holders.get(id);
    if (holder !== undefined && !after.has(name) && !before.has(holder) && !isJdk(name) && !isJdk(holder))
      renamed.set(name, holder);
  }
  const rename = (text: string): string => text.replace(NAME, (name) => renamed.get(name) ?? name);
  const types = [...before.values()].flatMap(({ fields = [], supertypes = [] }) => [
    ...fields.map(({ type }) => type),
    ...supertypes.map((name) => name.replace(/^[^<]*/, "")),
  ]);
  const declared = new Set(types.flatMap((type) => type.match(NAME) ?? []));

  const findings = compareOptions(stored.options, current.options);
  for (const [name, old] of before) {
    const now = after.get(renamed.get(name) ?? name);
    if (now === undefined) {
      if (!old.abstract) findings.push(removed(name, old));
      continue;
    }
    if (renamed.has(name))
      findings.push(
        warning(
          name,
          `its id ${old.id} now belongs to ${renamed.get(name)}`,
          "That is fine for a rename. Give another class an id that was never used.",
        ),
      );
    findings.push(...compareClass(name, old, now, declared, rename), ...compareId(name, old, now, holders));
    if (old.serializer === now.serializer) findings.push(...compareFields(name, old, now, rename, stored));
  }
  return findings;
}

const isJdk = (name: string): boolean => /^(java\.|\[)/.test(name);

function compareOptions(before: Snapshot["options"], after: Snapshot["options"]): Finding[] {
  const names = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
  return names.map((name) => {
    const change = `changed from ${before[name] ?? "the default"} to ${after[name] ?? "the default"}`;
    const cure = `Keep ${before[name] ?? "the default"}, or rewrite the data with kryo-ts convert.`;
    if (name !== "version" || !isSameFormat(`${before.version}`, `${after.version}`))
      return breaking(`The option ${name}`, change, cure);
    return warning(
      "The option version",
      change,
      "Some JDK classes have other serializers there: see docs/versions.md.",
    );
  });
}

function isSameFormat(...versions: string[]): boolean {
  return (
    new Set(versions.map((version) => JSON.stringify({ ...formatOf(version), version: 0, release: 0 }))).size === 1
  );
}

function removed(name: string, { id }: ClassRecord): Finding {
  const cure =
    id === undefined
      ? `Keep the class. If it was renamed, keep its Java name with { name: "${name}" }.`
      : `Keep the class with id ${id}. If no stored data holds it, never give that id to another.`;
  return breaking(name, "was removed", cure);
}

function compareId(
  name: string,
  { id }: ClassRecord,
  now: ClassRecord,
  holders: Map<number | undefined, string>,
): Finding[] {
  // A name in stored data still reads after its class gets an id.
  if (id === undefined || id === now.id) return [];
  const taken = holders.has(id) ? `, and ${id} now reads as ${holders.get(id)}` : "";
  const change = now.id === undefined ? `lost its id ${id}${taken}` : `its id shifted from ${id} to ${now.id}${taken}`;
  return [breaking(name, change, `Pin it to id ${id}, and register new classes last or with ids of their own.`)];
}

function* compareClass(
  name: string,
  old: ClassRecord,
  now: ClassRecord,
  declared: ReadonlySet<string>,
  rename: (text: string) => string,
): Generator<Finding> {
  if (old.abstract) return;
  if (now.abstract) {
    yield breaking(name, "became abstract", "Keep it concrete, since stored data may hold instances of it.");
    return;
  }
  if (old.serializer !== now.serializer) {
    const [from, to] = [old, now].map(({ serializer }) => serializer ?? "the usual one");
    yield breaking(
      name,
      `its serializer changed from ${from} to ${to}`,
      `Keep ${from}, or rewrite the data with kryo-ts convert.`,
    );
  } else if (old.constants && now.constants)
    yield* compareConstants(name, old.constants, now.constants, old.serializer === "enumName");
  if (old.final !== now.final && declared.has(name)) {
    const cure = old.constants
      ? "An enum is final unless a constant has a body: keep it as it was."
      : `Keep it ${old.final ? "final" : "without final"}.`;
    yield breaking(
      name,
      `${old.final ? "is no longer" : "became"} final, which changes each field that is declared as it`,
      cure,
    );
  }
  for (const parent of old.supertypes ?? []) {
    const matters = parent.includes("<") || declared.has(parent);
    if (matters && !now.supertypes?.includes(rename(parent)))
      yield breaking(name, `is no longer a ${parent}`, "Keep that supertype, since stored fields are declared by it.");
  }
}

function* compareConstants(
  name: string,
  old: readonly string[],
  now: readonly string[],
  byName: boolean,
): Generator<Finding> {
  const moved = old.filter((constant, ordinal) => !byName && now.includes(constant) && now[ordinal] !== constant);
  if (moved.length > 0) {
    const [first] = moved as [string];
    const change = `its constants were reordered: a stored ${first} now reads as ${now[old.indexOf(first)] ?? "an error"}`;
    yield breaking(name, change, `Keep the order ${old.join(", ")}, and add new constants at the end.`);
  }
  for (const [ordinal, constant] of old.entries()) {
    if (now.includes(constant)) continue;
    const heir = byName || moved.length > 0 ? undefined : now[ordinal];
    yield heir === undefined
      ? breaking(`${name}.${constant}`, "was removed", "Keep the constant in its place, even if nothing uses it.")
      : warning(
          `${name}.${constant}`,
          `now reads as ${heir}`,
          "That is fine for a rename. Add any other constant at the end.",
        );
  }
}
