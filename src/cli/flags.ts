// The flags that describe the Java side's Kryo, which all commands but `mirror` share.
import { InvalidArgumentError, Option } from "commander";
import type { KryoOptions } from "../internal.js";
import type { Framing } from "../streams/framing.js";
import type { MirrorFlags } from "./mirror.js";
import { collect } from "./terminal.js";

/** How the bytes were written, or are to be. Besides those named here, these are the options of `new Kryo`. */
export interface FormatFlags extends KryoOptions {
  host?: string | undefined;
  register?: readonly string[] | undefined;
  javaSerializer?: readonly string[] | undefined;
  type?: string | undefined;
  withClass?: boolean | undefined;
  framing?: Framing | "none" | undefined;
  envelope?: string | undefined;
  maxInflatedBytes?: number | undefined;
}

/** What a command needs to make a Kryo. */
export interface SetupFlags extends FormatFlags {
  schema?: readonly string[] | undefined;
  /** The config file's section for `mirror`, which also serves a Java schema. */
  mirror?: MirrorFlags | undefined;
}

const HOSTS = "redisson, spark-4, jetcache, dubbo and others, with any release as in redisson@3.27.2";

const collectList = (value: string, earlier: string[] = []): string[] => [...earlier, ...value.split(",")];

/** `chunked,chunkSize=64,readUnknown=false` as an object. The library checks its names and values. */
function settingsFrom(items: readonly string[]): Record<string, unknown> {
  return Object.fromEntries(
    items.map((item) => {
      const [name, text = "true"] = item.trim().split("=");
      const value = text === "true" || (text !== "false" && Number(text || Number.NaN));
      if (Number.isNaN(value)) throw new InvalidArgumentError(`${name} takes true, false or a number.`);
      return [name, value];
    }),
  );
}

function sizeFrom(text: string): number {
  if (Number(text || Number.NaN) >= 0) return Number(text);
  throw new InvalidArgumentError("It takes a number of bytes, such as 1e9.");
}

function serializerFrom(text: string): object {
  const [kind, ...settings] = text.split(",");
  return { kind, ...settingsFrom(settings) };
}

export const schemaFlag = (): Option =>
  new Option("-s, --schema <path>", "a JavaScript or TypeScript module, or what mirror reads; repeatable").argParser(
    collect,
  );

/** The flags for the options of a Kryo. With `prefix`, their hidden twins for the side that `convert` writes. */
export function kryoFlags(prefix = ""): Option[] {
  const flag = (name: string, description: string): Option => new Option(`--${prefix}${name}`, description);
  const toggle = (name: string, description: string): Option[] => [
    flag(name, `${description}; --no-${prefix}${name} for the opposite`),
    new Option(`--no-${prefix}${name}`).hideHelp(),
  ];
  return [
    flag("host <name>", `the library whose set-up to use: ${HOSTS}`),
    flag("version <release>", "Kryo's release, such as 5.6.2, 4 or 2.21 (default: 5)"),
    ...toggle("references", "shared objects are tracked (default: off in Kryo 5, on before)"),
    ...toggle("track-strings", "String fields are tracked as references (default: on, with --references)"),
    flag(
      "default-serializer <kind>",
      "field, tagged, compatible or version, with any settings: compatible,chunked",
    ).argParser(serializerFrom),
    flag("register <classes>", "Java names in the order of Java's register calls, each with an optional =id").argParser(
      collectList,
    ),
    flag(
      "java-serializer <classes>",
      "Java names of the classes that, with their subclasses, use Java's own serialization",
    ).argParser(collectList),
    ...toggle("auto-reset", "references and class names end with each value (default: on)"),
    ...toggle("registration-required", "a class without an id is refused"),
    ...toggle("optimized-generics", "final generic arguments spare elements their class"),
    flag("io <kind>", "Java's kind of stream").choices(["standard", "bytebuffer", "unsafe"]),
    flag("byte-order <order>", "of a bytebuffer or unsafe stream").choices(["big", "little"]),
    ...toggle("variable-length-encoding", "the stream writes varints"),
    ...toggle("hash-order", "hashed sets and maps are written in Java's order"),
    ...toggle("keep-undefined", "a tagged field that is absent stays apart from null"),
    ...toggle("strict", "what loses data or differs from Java is refused"),
    flag("context <keys>", "the keys that switch @Optional fields on").argParser(collectList),
  ];
}

/** The flags for how values follow each other in a file. */
export function streamFlags(prefix = ""): Option[] {
  return [
    new Option(`--${prefix}with-class`).hideHelp(),
    new Option(`--no-${prefix}with-class`, "the values are writeObject's, without their class; needs --type"),
    new Option(`--${prefix}framing <length>`, "the length before each value").choices(["none", "int32", "varint"]),
    new Option(
      `--${prefix}envelope <layers>`,
      "what wraps the bytes, from the outside in, as in map-cache,lz4; or auto, or none (default: the host's, or what is found)",
    ),
  ];
}

/** All flags that say how a file of values is written. */
export function formatFlags(): Option[] {
  return [
    schemaFlag(),
    new Option("-t, --type <class>", "the class of each value, by its Java name or its simple name"),
    ...kryoFlags(),
    ...streamFlags(),
    new Option("--limits <limits>", "other limits than the usual, as in maxDepth=10000,maxBytes=2e9").argParser(
      (text) => settingsFrom(text.split(",")),
    ),
    new Option("--max-inflated-bytes <size>", "the most that an envelope may inflate to (default: 128 MiB)").argParser(
      sizeFrom,
    ),
  ];
}

/** The flags for bytes that are written as text. */
export const textFlags = (subject: string): Option[] => [
  new Option("--hex", `${subject} is hex`).conflicts("base64"),
  new Option("--base64", `${subject} is base64`),
];

/** What {@link textFlags} give. */
export interface TextFlags {
  hex?: boolean | undefined;
  base64?: boolean | undefined;
}
