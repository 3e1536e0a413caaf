// Kryo's bytes do not record how they were written, so the only way to find out is to try.

import type { SerializerOptions } from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { settingsOf } from "../../internal.js";
import type { Kryo } from "../../kryo.js";
import type { FormatFlags } from "../flags.js";
import type { Reading } from "./reading.js";

/** Settings under which the bytes read cleanly. */
export interface Alternative {
  /** As they are typed. */
  readonly flags: string;
  readonly count: number;
}

/** Reads the bytes with some flags changed. */
type Try = (changes: FormatFlags) => Promise<Reading>;

/** One release for each family. */
const VERSIONS = ["5", "4", "3", "2.24", "2.21"];

const SERIALIZERS: readonly SerializerOptions[] = [
  { kind: "field" },
  { kind: "tagged" },
  { kind: "tagged", chunked: true },
  { kind: "tagged", readUnknown: true },
  { kind: "tagged", chunked: true, readUnknown: true },
  { kind: "compatible" },
  { kind: "compatible", chunked: true },
  { kind: "compatible", chunked: true, readUnknown: false },
  { kind: "compatible", readUnknown: false },
  { kind: "version" },
];

/** The other releases and reference settings that read cleanly, or else the other serializers and streams that do. */
export async function alternatives(
  flags: FormatFlags,
  kryo: Kryo,
  hasSchema: boolean,
  read: Try,
): Promise<Alternative[]> {
  const { references } = settingsOf(kryo);
  const own = [{}, { references: !references }];
  const releases = (flags.host === undefined ? VERSIONS : [])
    .filter((version) => !kryo.format.version.startsWith(version))
    .flatMap((version) => [true, false].map((tracks) => ({ version, references: tracks })));
  const basics: FormatFlags[] = [...own, ...releases];
  const further: FormatFlags[] = [
    ...(hasSchema ? SERIALIZERS.map((defaultSerializer) => ({ defaultSerializer })) : []),
    { io: kryo.streamOptions.io === "unsafe" ? "standard" : "unsafe" },
    ...(flags.type === undefined ? [] : [{ withClass: flags.withClass === false }]),
    ...(flags.framing === undefined ? [{ framing: "int32" as const }] : []),
  ];
  const found = [...(await untracked(kryo, read)), ...(await clean(basics.slice(1), read))];
  if (found.some(({ count }) => count === 1)) return found;
  const more = await clean(
    further.flatMap((change) => basics.map((basic) => ({ ...basic, ...change }))),
    read,
  );
  return [...found, ...more];
}

/**
 * Java tracks no String field of a class that was registered before references were turned on. Such bytes may also
 * read without references, with a marker for the first letter of a string.
 */
export async function untracked(kryo: Kryo, read: Try): Promise<Alternative[]> {
  const { references, trackStrings } = settingsOf(kryo);
  const tracking = references ? {} : { references: true };
  const found = await clean([{ ...tracking, trackStrings: !trackStrings }], read);
  return found.length > 0 && (await clean([tracking], read)).length === 0 ? found : [];
}

async function clean(candidates: readonly FormatFlags[], read: Try): Promise<Alternative[]> {
  const found: Alternative[] = [];
  for (const changes of candidates) {
    try {
      const { error, count } = await read(changes);
      if (error === undefined) found.push({ flags: asFlags(changes), count });
    } catch (error) {
      // That release lacks one of the options.
      if (!(error instanceof KryoError)) throw error;
    }
  }
  return found;
}

function asFlags(changes: FormatFlags): string {
  const flags = Object.entries(changes).map(([name, value]) => {
    const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (typeof value === "boolean") return value ? `--${flag}` : `--no-${flag}`;
    if (typeof value !== "object") return `--${flag} ${value}`;
    const { kind, ...settings } = value;
    return `--${flag} ${[kind, ...Object.entries(settings).map(([key, on]) => (on ? key : `${key}=false`))]}`;
  });
  return flags.join(" ");
}
