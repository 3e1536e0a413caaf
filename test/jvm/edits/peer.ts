import { fileURLToPath } from "node:url";
import { compileWithKryo, runJava } from "../support/index.js";
import { parseLines } from "../support/vectors.js";

/** Java's answers to commands, each `[name, references, ...words]`: see Peer.java. */
export async function askJava(version, commands) {
  const classPath = await compileWithKryo(version, [fileURLToPath(new URL("java", import.meta.url))]);
  const input = commands.map((command) => `${command.join(" ")}\n`).join("");
  const answers = parseLines(await runJava(classPath, "edits.Peer", { input }));
  if (answers.length !== commands.length) throw new Error(`Java answered ${answers.length} of ${commands.length}`);
  return answers;
}
