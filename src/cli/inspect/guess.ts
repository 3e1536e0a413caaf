// Even self-describing data does not say whether it is chunked, which classes are enums, or that a field is a
// List<String>, whose elements carry no class. So guesses are changed one at a time, for as long as that reads further.

import { DOUBLE, LONG, OBJECT, STRING } from "../../class-model.js";
import { isBuiltIn, resolveOptions } from "../../internal.js";
import { SAMPLE_SIZE } from "../unwrap.js";
import { Reading, type Subject } from "./reading.js";
import { FINAL_CLASS, type Guesses, type StandIns } from "./stand-ins.js";

/** Bounds on the attempts, and on the bytes that they read together. */
const MOST_ATTEMPTS = 2000;
const MOST_WORK = 1 << 23;

/** A fault is looked for among this many of the last containers and classes. */
const LOOK_BACK = 4;

// A varint reads the same as an Integer and as a Long.
const ELEMENTS = [[FINAL_CLASS], [STRING], [LONG], [DOUBLE]];
const ENTRIES = [STRING, OBJECT, LONG].flatMap((key) =>
  [OBJECT, FINAL_CLASS, STRING, LONG, DOUBLE].map((value) => [key, value]),
);

/** The best reading of bytes whose classes are not declared. */
export function guess(subject: Subject): Reading {
  const readings: Reading[] = [];
  for (const first of withoutGuesses(subject)) {
    const reading = improve(subject, first);
    readings.push(reading);
    // Framing matters only to unknown classes.
    if (!found(reading).hasClasses || (isWhole(reading) && reading.count === 1)) break;
  }
  return readings.reduce((best, next) => (isBetter(next, best) ? next : best));
}

/** Each way in which the fields of unknown classes may be laid out, with nothing assumed of the classes. */
export const withoutGuesses = (subject: Subject): Guesses[] =>
  framingsOf(subject).map((framing) => ({ framing, enums: [], arguments: new Map() }));

function framingsOf({ kryo: { options, format } }: Subject): Guesses["framing"][] {
  const spec = options.defaultSerializer;
  const given = spec !== undefined && isBuiltIn(spec) ? resolveOptions(spec, format) : undefined;
  const isFramingGiven =
    given?.kind === "tagged" || (given?.kind === "compatible" && Object.keys(spec as object).length > 1);
  if (isFramingGiven && typeof spec !== "string" && (given.chunked || given.readUnknown)) return [given];
  const opaque = { kind: "compatible", chunked: true, readUnknown: false } as const;
  if (!resolveOptions("compatible", format).readUnknown) return [opaque];
  return [{ ...opaque, chunked: false, readUnknown: true }, { ...opaque, readUnknown: true }, opaque];
}

function improve(subject: Subject, first: Guesses): Reading {
  const read = (guesses: Guesses): Reading => new Reading(subject, guesses).sample(SAMPLE_SIZE);
  let best = read(first);
  // Guesses count only once something that could not be chance follows them, or the data ends where it should.
  let confirmed = best;
  let attempts = 0;
  let work = 0;
  while (!isWhole(best) && attempts < MOST_ATTEMPTS && work < MOST_WORK) {
    const before = best;
    for (const guesses of variations(before)) {
      const next = read(guesses);
      attempts++;
      work += next.error?.offset ?? next.end;
      if (isBetter(next, best)) best = next;
    }
    if (best === before) break;
    const isProven = found(best).evidence > found(confirmed).evidence && !fitsAnything(best.guesses as Guesses);
    if (best.error === undefined || isProven) confirmed = best;
  }
  return confirmed;
}

const found = (reading: Reading): StandIns => reading.standIns as StandIns;

/** Any eight bytes are a Double, and any two numbers an id and an ordinal, so these can swallow a fault. */
function fitsAnything(guesses: Guesses): boolean {
  return (
    guesses.enums.some((name) => name.startsWith("class id ")) ||
    [...guesses.arguments.values()].flat().includes(DOUBLE)
  );
}

const isWhole = (reading: Reading): boolean => reading.error === undefined && found(reading).fieldsUnread === 0;

function* variations(reading: Reading): Generator<Guesses> {
  const guesses = reading.guesses as Guesses;
  const { describesItself, silent, containers } = found(reading);
  if (!describesItself || !guesses.framing.readUnknown) return;
  // In chunked data the read goes on after a fault, so that it may be anywhere.
  const last = <T>(items: Iterable<T>): T[] => [...items].slice(guesses.framing.chunked ? 0 : -LOOK_BACK).reverse();
  for (const [field, isMap] of last(containers)) {
    for (const args of isMap ? ENTRIES : ELEMENTS)
      yield { ...guesses, arguments: new Map(guesses.arguments).set(field, args) };
  }
  for (const name of last(silent)) yield { ...guesses, enums: [...guesses.enums, name] };
}

function isBetter(next: Reading, best: Reading): boolean {
  const [ours, theirs] = [next, best].map((reading) => {
    const { evidence, fieldsRead, fieldsUnread } = found(reading);
    // After a wrong guess, the rest of a value often reads as more values.
    const isClean = reading.error === undefined;
    return [Number(isClean), evidence, fieldsRead, -fieldsUnread, isClean ? -reading.count : 0];
  }) as [number[], number[]];
  const index = ours.findIndex((score, at) => score !== theirs[at]);
  return index >= 0 && (ours[index] as number) > (theirs[index] as number);
}
