// Each command's flags and help. Its code is loaded only when it runs.
import { Command, Option } from "commander";
import { formatFlags, kryoFlags, schemaFlag, streamFlags, textFlags } from "./flags.js";

const FILE = "the input; - or nothing for standard input";

const outFlag = (): Option => new Option("-o, --out <file>", "written whole or not at all (default: standard output)");

function command(name: string, summary: string, description: string, options: Option[], examples: string[]): Command {
  const created = new Command(name).summary(summary).description(description);
  for (const option of options) created.addOption(option);
  return created.addHelpText("after", `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`);
}

export function inspectCommand(): Command {
  const all = new Option("--all", "show long strings and primitive arrays in full");
  const html = new Option("--html <file>", "write one page with the tree beside the bytes");
  return command(
    "inspect",
    "show bytes as a tree",
    "Show Kryo's bytes as a tree with offsets. Without --schema, show what the bytes themselves tell.",
    [...textFlags("the input"), all, html, ...formatFlags()],
    [
      "kryo-ts inspect order.bin --schema src/dto.ts",
      "kryo-ts inspect order.bin --schema app.jar --version 4",
      "kryo-ts inspect --hex 037465e1",
      "redis-cli GET order:1 | kryo-ts inspect --host redisson --html order.html",
    ],
  )
    .argument("[file]", `${FILE}; with --hex or --base64, also the text itself`)
    .action(async (file, flags) => (await import("./inspect/index.js")).inspect(file, flags));
}

export function viewCommand(): Command {
  return command(
    "view",
    "show one value in a Redis GUI",
    "Print one value as JSON, or else as inspect does, all on standard output. Made for the custom viewers of GUIs.",
    formatFlags(),
    ['kryo-ts view --host redisson "{HEX}" "{HEX_FILE}"', "kryo-ts view --schema src/dto.ts 037465e1"],
  )
    .argument("<input...>", "hex, or a file of hex; an argument that starts with < is passed over")
    .action(async (args, flags) => (await import("./view.js")).view(args, flags));
}

export function decodeCommand(): Command {
  return command(
    "decode",
    "turn bytes into JSON Lines",
    "Write each value of a file as one line of JSON, from which encode restores the same bytes.",
    [outFlag(), ...textFlags("the input"), ...formatFlags()],
    [
      "kryo-ts decode orders.bin --schema src/dto.ts --out orders.jsonl",
      "kryo-ts decode part-00000 --host spark-4 --schema job.jar | jq .id",
    ],
  )
    .argument("[file]", FILE)
    .action(async (file, flags) => (await import("./transcode.js")).decode(file, flags));
}

export function encodeCommand(): Command {
  return command(
    "encode",
    "turn JSON Lines into bytes",
    "Write each JSON value of a file as Kryo's bytes. A value may take several lines.",
    [outFlag(), ...textFlags("the output"), ...formatFlags()],
    [
      "kryo-ts encode orders.jsonl --schema src/dto.ts --out orders.bin",
      `echo '{"id": 7}' | kryo-ts encode --schema src/dto.ts --type Order --hex`,
    ],
  )
    .argument("[file]", FILE)
    .action(async (file, flags) => (await import("./transcode.js")).encode(file, flags));
}

export function convertCommand(): Command {
  const targets = [...kryoFlags("to-"), ...streamFlags("to-")];
  for (const option of targets)
    option.description = `as --${option.long?.replace(/^--(no-)?to-/, "$1")}, for the output`;
  return command(
    "convert",
    "rewrite a file for another release, host or set of options",
    "Read values with one set-up and write them with another. The output takes the input's flags, except where a " +
      "--to- flag is given. --to-host, which may be `none`, takes none of the input's Kryo options.",
    [outFlag(), ...textFlags("the input"), ...formatFlags(), ...targets],
    [
      "kryo-ts convert old.bin --schema src/dto.ts --version 2.21 --to-version 5 --out new.bin",
      "kryo-ts convert old.bin --schema dto.jar --to-default-serializer compatible,chunked --out new.bin",
      "kryo-ts convert part-00000 --schema job.jar --host spark-3.5 --to-host spark-4 --out part-00000.new",
    ],
  )
    .argument("[file]", FILE)
    .action(async (file, flags) => (await import("./transcode.js")).convert(file, flags));
}

export function compileCommand(): Command {
  return command(
    "compile",
    "write the generated code to a module",
    "Write the code that a Kryo would generate for the classes, for pages and runtimes without eval. Pass the module " +
      "to new Kryo({ compiled }), with the same options and registrations as here.",
    [
      outFlag(),
      new Option("--check", "fail if the module at --out is not up to date, and write nothing"),
      schemaFlag(),
      ...kryoFlags(),
    ],
    [
      "kryo-ts compile --schema src/dto.ts --out src/kryo-code.ts",
      "kryo-ts compile --schema src/dto.ts --references --out src/kryo-code.ts --check",
    ],
  ).action(async (flags) => (await import("./compile.js")).compile(flags));
}

export function checkCommand(): Command {
  return command(
    "check",
    "fail on changes that would break stored data",
    "Compare the classes with a committed snapshot, and fail on what would break data that was stored under it.",
    [
      new Option("--snapshot <file>", "the snapshot").default("kryo-snapshot.json"),
      new Option("--update", "write the snapshot, unless a change breaks stored data"),
      new Option("--force", "with --update, write it even then"),
      schemaFlag(),
      ...kryoFlags(),
    ],
    [
      "kryo-ts check --schema src/dto.ts --update",
      "kryo-ts check --schema src/dto.ts",
      "kryo-ts check --schema src/main/java/com/acme/dto --default-serializer compatible",
    ],
  ).action(async (flags) => (await import("./check/index.js")).check(flags));
}
