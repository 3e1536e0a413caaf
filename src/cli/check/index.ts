import { existsSync } from "node:fs";
import { KryoError } from "../../errors.js";
import type { SetupFlags } from "../flags.js";
import { writeOutput } from "../output.js";
import { loadSchema } from "../schema.js";
import { createKryo } from "../setup.js";
import { count, note, printable } from "../terminal.js";
import { compare } from "./compare.js";
import { readSnapshot, snapshotText } from "./file.js";
import type { Finding } from "./finding.js";
import { findLosses } from "./losses.js";
import { takeSnapshot } from "./snapshot.js";

interface Flags extends SetupFlags {
  snapshot: string;
  update?: boolean;
  force?: boolean;
}

/** Compares the classes with the snapshot, and writes a new one if asked to. */
export async function check(flags: Flags): Promise<void> {
  const { snapshot: path, update, force, schema = [] } = flags;
  if (schema.length === 0) throw new KryoError("option", "Name the classes to check with --schema.");
  if (force && !update) throw new KryoError("option", "--force only goes with --update.");
  const isNew = !existsSync(path);
  if (isNew && !update) throw new KryoError("io", `${path} does not exist. Write it with --update, and commit it.`);
  const kryo = await createKryo(flags, await loadSchema(flags, true));
  const current = takeSnapshot(kryo);
  const classes = count(Object.keys(current.classes).length, "class", "classes");

  const stored = isNew || force ? undefined : await readSnapshot(path);
  const findings = stored ? compare(stored, current).sort((a, b) => Number(b.breaks) - Number(a.breaks)) : [];
  const losses = findLosses(kryo, current);
  await writeOutput(undefined, [...findings, ...losses].map(findingText));
  if (losses.some((loss) => loss.breaks)) {
    throw new KryoError(
      "schema",
      `${count(losses.length, "class", "classes")} would lose data, which \`strict\` refuses.`,
    );
  }
  const breaks = findings.filter((finding) => finding.breaks).length;
  if (breaks > 0) {
    const cure = "If no such data is left, accept that with --update --force.";
    throw new KryoError("schema", `${count(breaks, "change")} would break data that was stored under ${path}. ${cure}`);
  }
  const text = snapshotText(current);
  if (stored && snapshotText(stored) === text) return note(`${path} is up to date (${classes}).`);
  if (!update)
    return note("No change breaks stored data. Record the changes with --update, so that they are guarded too.");
  await writeOutput(path, [text]);
  note(`Wrote ${classes} to ${path}.`);
}

function findingText({ subject, change, cure, breaks }: Finding): string {
  const joint = change.startsWith("its ") ? ":" : "";
  return printable(`${breaks ? "error" : "warning"}: ${subject}${joint} ${change}.\n  ${cure}\n`);
}
