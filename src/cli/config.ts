// Options from a JSON file. Those that describe the Java side stand at its top, and the rest under a command's name.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Command, Option } from "commander";
import { describe, KryoError, quote } from "../errors.js";
import { formatFlags } from "./flags.js";
import { readJsonFile } from "./text.js";

const USUAL_FILE = "kryo-ts.json";
const PATHS = ["schema", "out", "html", "snapshot", "paths", "classpath", "sample"];
const LISTS = ["schema", "register", "javaSerializer", "context", "paths", "root", "exclude", "classpath", "sample"];
/** These are checked where they are used. */
const MAY_BE_OBJECTS = ["limits", "defaultSerializer", "toDefaultSerializer", "id", "type", "serializer"];

type Section = Record<string, unknown>;

const isSection = (value: unknown): value is Section =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Gives a command the file's value for each option that the command line leaves out. */
export async function applyConfig(command: Command): Promise<void> {
  const path: string | undefined =
    command.getOptionValue("config") ?? (existsSync(USUAL_FILE) ? USUAL_FILE : undefined);
  if (path === undefined) return;
  const config = await readJsonFile(path);
  if (!isSection(config)) throw new KryoError("option", `${path} must hold an object, as in { "version": "4" }.`);

  const commands = command.parent?.commands ?? [];
  const names = commands.map((each) => each.name());
  const top = Object.entries(config).filter(([key]) => !names.includes(key));
  const shared = checked(path, "", Object.fromEntries(top), formatFlags(), names);
  const sections = new Map(
    commands.map((each) => [each.name(), checked(path, `${each.name()}.`, config[each.name()] ?? {}, each.options)]),
  );
  const isMirror = command.name() === "mirror";
  const values = {
    ...(isMirror ? {} : { ...shared, mirror: sections.get("mirror") }),
    ...sections.get(command.name()),
  };
  for (const [key, value] of Object.entries(values)) {
    // --hex and --base64 are one choice.
    const names = key === "hex" || key === "base64" ? ["hex", "base64"] : [key];
    if (names.every((name) => command.getOptionValueSource(name) !== "cli"))
      command.setOptionValueWithSource(key, value, "config");
  }
}

function checked(
  path: string,
  prefix: string,
  section: unknown,
  options: readonly Option[],
  also: string[] = [],
): Section {
  if (!isSection(section))
    throw new KryoError("option", `In ${path}, ${prefix.slice(0, -1)} must be an object of options.`);
  const entries = Object.entries(section).map(([key, value]) => {
    const option = options.find((each) => each.attributeName() === key);
    if (option === undefined || key === "config") {
      const known = new Set(
        [...options.map((each) => each.attributeName()), ...also].filter((name) => name !== "config"),
      );
      throw new KryoError(
        "option",
        `${path} has the unknown key ${quote(prefix + key)}. Use one of ${[...known].join(", ")}.`,
      );
    }
    const refuse = (wanted: string): never => {
      throw new KryoError("option", `In ${path}, ${prefix}${key} is ${describe(value)}. Use ${wanted}.`);
    };
    const place = (text: string): string =>
      PATHS.includes(key) && !isAbsolute(text) && text !== "-" ? join(dirname(path), text) : text;
    return [key, optionValue(option, value, place, refuse)];
  });
  return Object.fromEntries(entries);
}

function optionValue(
  option: Option,
  value: unknown,
  place: (text: string) => string,
  refuse: (wanted: string) => never,
): unknown {
  const key = option.attributeName();
  const name = key.replace(/^to([A-Z])/, (_, first) => first.toLowerCase());
  if (!option.required) return typeof value === "boolean" ? value : refuse("true or false");
  // In `mirror`, `type` takes pairs, and elsewhere a name.
  const isPairs = MAY_BE_OBJECTS.includes(key) && option.parseArg !== undefined;
  if (isPairs && typeof value === "object" && value !== null) return value;
  if (LISTS.includes(name)) {
    const list = [value].flat();
    return list.every((item) => typeof item === "string") ? list.map(place) : refuse("a list of strings");
  }
  if (name === "maxInflatedBytes") return typeof value === "number" ? value : refuse("a number");
  // As a number, 2.20 would be 2.2.
  if (name === "version" && Number.isInteger(value)) return `${value}`;
  if (typeof value !== "string") return refuse(key === "limits" ? "an object" : "a string");
  if (option.argChoices && !option.argChoices.includes(value)) return refuse(`one of ${option.argChoices.join(", ")}`);
  try {
    return isPairs ? option.parseArg?.(value, undefined) : place(value);
  } catch {
    return refuse("an object");
  }
}
