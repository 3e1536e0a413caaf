import { existsSync, readFileSync } from "node:fs";
import { KryoError } from "../errors.js";
import { compiledModuleOf } from "../internal.js";
import type { SetupFlags } from "./flags.js";
import { isStandard, writeOutput } from "./output.js";
import { loadSchema } from "./schema.js";
import { createKryo } from "./setup.js";
import { count, note, printable } from "./terminal.js";

interface Flags extends SetupFlags {
  out?: string;
  check?: boolean;
}

/** Writes the generated code of the schema's classes to a module, or checks that the module is current. */
export async function compile(flags: Flags): Promise<void> {
  const { out, check, schema = [] } = flags;
  if (schema.length === 0) throw new KryoError("option", "Name the classes to compile with --schema.");
  if (check && isStandard(out)) throw new KryoError("option", "Name the module to check with --out.");
  const { source, classes, problems } = compiledModuleOf(await createKryo(flags, await loadSchema(flags, true)));
  for (const problem of problems) note(printable(`warning: ${problem}`));
  const covered = count(classes, "class", "classes");
  if (!check) {
    await writeOutput(out, [source]);
    if (!isStandard(out)) note(`Wrote the code for ${covered} to ${out}.`);
  } else if (existsSync(out as string) && readFileSync(out as string, "utf8").replaceAll("\r\n", "\n") === source) {
    note(`${out} is up to date (${covered}).`);
  } else throw new KryoError("schema", `${out} is not up to date. Run the same command without --check.`);
}
