import { Command, CommanderError } from "commander";
import { KryoError } from "../errors.js";
import {
  checkCommand,
  compileCommand,
  convertCommand,
  decodeCommand,
  encodeCommand,
  inspectCommand,
  viewCommand,
} from "./commands.js";
import { applyConfig } from "./config.js";
import { mirrorCommand } from "./mirror.js";
import { explain } from "./terminal.js";

const EXAMPLES = `
Examples:
  kryo-ts mirror src/main/java/com/acme/dto --out src/dto.ts
  kryo-ts inspect order.bin --schema src/dto.ts
  kryo-ts decode orders.bin --schema src/dto.ts --out orders.jsonl
  kryo-ts check --schema src/dto.ts

Run kryo-ts <command> --help for a command's options.`;

/** Runs the command line, and gives its exit code. */
export async function run(args: readonly string[], version: string): Promise<number> {
  const program = new Command("kryo-ts")
    .description("Work with the bytes of Java's Kryo.")
    .version(version)
    // After a command's name, --version is Kryo's.
    .enablePositionalOptions()
    .exitOverride()
    .addHelpText("after", EXAMPLES)
    .hook("preAction", (_program, command) => applyConfig(command));
  for (const create of [
    mirrorCommand,
    inspectCommand,
    viewCommand,
    decodeCommand,
    encodeCommand,
    convertCommand,
    checkCommand,
    compileCommand,
  ]) {
    const command = create().option("--config <file>", "a JSON file of options (default: kryo-ts.json, if it exists)");
    program.addCommand(
      command.exitOverride().showHelpAfterError(`Run kryo-ts ${command.name()} --help for the options.`),
    );
  }
  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    // Anything else is a fault of the program, and its stack is wanted in the report.
    if (!(error instanceof KryoError)) throw error;
    process.stderr.write(`kryo-ts: ${explain(error)}\n`);
    return 1;
  }
}
