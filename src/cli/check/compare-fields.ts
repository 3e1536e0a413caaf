// What each object serializer allows to change among a class's fields.
import { formatOf } from "../../format.js";
import { resolveOptions } from "../../internal.js";
import { breaking, type Finding, warning } from "./finding.js";
import type { ClassRecord, FieldRecord, Snapshot } from "./snapshot.js";

/** One class's fields, then and now. */
interface Change {
  readonly owner: string;
  readonly before: readonly FieldRecord[];
  readonly after: readonly FieldRecord[];
  /** The kind, then the unusual settings. */
  readonly serializer: readonly string[];
}

const EVOLVE =
  "To let fields come and go, rewrite the data once for the tagged or compatible serializer, with kryo-ts convert.";

export function compareFields(
  owner: string,
  old: ClassRecord,
  now: ClassRecord,
  rename: (text: string) => string,
  stored: Snapshot,
): Finding[] {
  if (old.fields === undefined || now.fields === undefined) return [];
  const serializer = (old.serializer ?? "").replace(/^(wrapped )+/, "").split(",");
  const before = old.fields.map((field) => ({
    ...field,
    type: rename(field.type),
    encoding: field.encoding && rename(field.encoding),
    choices: field.choices?.map(rename),
  }));
  const change = { owner, before, after: now.fields, serializer };
  switch (serializer[0]) {
    case "tagged":
      return [...tagged(change)];
    case "compatible":
      return [...compatible(change, stored)];
    case "version":
      return [...versioned(change)];
    case "custom":
    case "self":
      return JSON.stringify(before) === JSON.stringify(now.fields)
        ? []
        : [
            warning(
              owner,
              "its fields changed, and its own code writes them",
              "Make sure that the code still reads the old bytes.",
            ),
          ];
    default:
      return [...positional(change, `Take it out, or leave it without a decorator. ${EVOLVE}`)];
  }
}

const named = (fields: readonly FieldRecord[], name: string): FieldRecord | undefined =>
  fields.find((field) => field.name === name);

function* sameEncoding(owner: string, old: FieldRecord, now: FieldRecord, cure: string): Generator<Finding> {
  const subject = `${owner}.${old.name}`;
  if (old.type !== now.type) yield breaking(subject, `its type changed from ${old.type} to ${now.type}`, cure);
  else if (old.encoding !== now.encoding) {
    const change = `its annotations changed from ${old.encoding ?? "none"} to ${now.encoding ?? "none"}`;
    yield breaking(subject, change, "Keep them, since they decide the field's bytes.");
  } else yield* narrowed(subject, old, now);
}

/** The same bytes, of which fewer are accepted. */
function* narrowed(subject: string, old: FieldRecord, now: FieldRecord): Generator<Finding> {
  const { choices: kept } = now;
  if (kept && !old.choices)
    yield warning(subject, `now takes only ${kept.join(", ")}`, "Make sure that stored data holds nothing else.");
  for (const choice of old.choices ?? []) {
    if (!kept || kept.includes(choice)) continue;
    const [, member] = /^[^"].*(=[^=]+)$/.exec(choice) ?? [];
    const heir = member && kept.find((each) => each.endsWith(member));
    yield heir
      ? warning(subject, `its ${choice} now reads as ${heir}`, "That is fine for a rename.")
      : breaking(subject, `no longer takes ${choice}`, "Keep it, even if nothing uses it.");
  }
  for (const place of now.nonNull ?? []) {
    if (!old.nonNull?.includes(place))
      yield breaking(subject, `now refuses null in ${place}`, "Keep the type, since stored data may hold null there.");
  }
}

function* tagged({ owner, before, after }: Change): Generator<Finding> {
  const free = Math.max(0, ...[...before, ...after].map(({ tag = 0 }) => tag)) + 1;
  for (const old of before) {
    const subject = `${owner}.${old.name}`;
    const now = after.find(({ tag }) => tag === old.tag);
    const moved = named(after, old.name);
    const retire = `Keep the old field with tag ${old.tag} as @Deprecated`;
    if (now?.name === old.name) yield* sameEncoding(owner, old, now, `${retire}, and add one with tag ${free}.`);
    // A retired field may hand its name on to the one that replaces it.
    else if (now?.deprecated && now.type === old.type) yield* sameEncoding(owner, old, now, "");
    else if (moved)
      yield breaking(subject, `its tag changed from ${old.tag} to ${moved.tag}`, `Give it tag ${old.tag} again.`);
    else if (now === undefined)
      yield breaking(
        subject,
        `was removed with its tag ${old.tag}`,
        `${retire}, so that stored data reads and the tag stays taken.`,
      );
    else if (now.type !== old.type || old.deprecated || named(before, now.name))
      yield breaking(
        subject,
        `its tag ${old.tag} is reused by ${now.name} (${now.type.replaceAll(/java\.(lang|util)\./g, "")})`,
        `${retire}, and give ${now.name} tag ${free}.`,
      );
    else {
      yield* sameEncoding(owner, old, now, "");
      yield warning(
        subject,
        `its tag ${old.tag} now reads into ${now.name}`,
        `That is fine for a rename. Give any other field tag ${free}.`,
      );
    }
  }
}

function* compatible({ owner, before, after, serializer }: Change, { options }: Snapshot): Generator<Finding> {
  const usual = resolveOptions("compatible", formatOf(`${options.version}`));
  const isChunked = usual.chunked || serializer.includes("chunked");
  const readsUnknown = usual.readUnknown && !serializer.includes("readUnknown=false");
  for (const old of before) {
    const subject = `${owner}.${old.name}`;
    const now = named(after, old.name);
    const keep = `Keep the field. If it was renamed, keep its Java name with { name: "${old.name}" }.`;
    if (now) yield* sameEncoding(owner, old, now, "Keep the old field, and add one with another name.");
    else if (!isChunked && !readsUnknown)
      yield breaking(subject, "was removed, and cannot be skipped without chunked or readUnknown", keep);
    else if (!isChunked && options.optimizedGenerics && old.type.includes("<"))
      yield breaking(
        subject,
        "was removed, and cannot be skipped unchunked, since its bytes may depend on its generic arguments",
        keep,
      );
    else if (isChunked && !readsUnknown && options.references && !/^[a-z]+$/.test(old.type))
      yield breaking(subject, "was removed, and skipping it shifts the references after it", keep);
    else
      yield warning(
        subject,
        "was removed, so its stored values are dropped",
        `If it was renamed, keep its Java name with { name: "${old.name}" }.`,
      );
  }
}

function* versioned(change: Change): Generator<Finding> {
  const { owner, before, after, serializer } = change;
  const version = Math.max(0, ...before.map(({ since = 0 }) => since));
  const added = after.filter(({ name, since = 0 }) => since > version && !named(before, name));
  if (added.length > 0 && serializer.includes("compatible=false"))
    yield breaking(
      owner,
      "got a new version, and its serializer reads only its own",
      "Leave out `compatible: false`, or rewrite the data.",
    );
  const kept = after.filter((field) => !added.includes(field));
  yield* positional({ ...change, after: kept }, `Give it @Since(${version + 1}).`);
  for (const { name, since = 0 } of before) {
    const now = named(kept, name);
    if (now && (now.since ?? 0) !== since)
      yield breaking(
        `${owner}.${name}`,
        `its @Since changed from ${since} to ${now.since ?? 0}`,
        `Keep @Since(${since}).`,
      );
  }
}

/** Values stand in the order of the fields' names, and nothing else tells them apart. */
function* positional({ owner, before, after }: Change, cureForNew: string): Generator<Finding> {
  const renames =
    before.length === after.length &&
    before.every((old, index) => {
      const now = after[index] as FieldRecord;
      return (
        old.name === now.name ||
        (old.type === now.type && old.since === now.since && !named(after, old.name) && !named(before, now.name))
      );
    });
  for (const [index, old] of before.entries()) {
    const subject = `${owner}.${old.name}`;
    const now = renames ? after[index] : named(after, old.name);
    if (now === undefined) {
      yield breaking(
        subject,
        "was removed",
        `Keep the field. If it was renamed, keep its Java name with { name: "${old.name}" }, since names decide the order.`,
      );
      continue;
    }
    yield* sameEncoding(owner, old, now, "Keep the type, and convert the value with type.map.");
    if (now.name !== old.name) yield warning(subject, `now reads into ${now.name}`, "That is fine for a rename.");
  }
  for (const { name } of renames ? [] : after) {
    if (!named(before, name))
      yield breaking(`${owner}.${name}`, "was added, and stored data has no value for it", cureForNew);
  }
}
