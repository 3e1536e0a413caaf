// From flags to a Kryo.

import { type JavaClass, java, rawType, registry, Type, t } from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import type { Host } from "../hosts/index.js";
import { classTableOf, type KryoOptions } from "../internal.js";
import { Kryo, type Registrar } from "../kryo.js";
import type { Framing } from "../streams/framing.js";
import type { FormatFlags } from "./flags.js";

/** The flags that are options of `new Kryo`. */
export const KRYO_OPTIONS = [
  "version",
  "references",
  "trackStrings",
  "hashOrder",
  "autoReset",
  "defaultSerializer",
  "registrationRequired",
  "optimizedGenerics",
  "io",
  "byteOrder",
  "variableLengthEncoding",
  "context",
] as const;

/** The options that say nothing of the Java side. */
const OWN_OPTIONS = ["keepUndefined", "strict", "limits"] as const;

/** How the values of a file follow each other. */
export interface Layout {
  readonly type: Type;
  readonly withClass: boolean;
  readonly framing: Framing | undefined;
}

/** For the Kryos of hosts that write one class, and so do not name it. */
const onlyClasses = new WeakMap<Kryo, string>();

/** A Kryo as the flags describe it. `registrars` run after --register. */
export async function createKryo(flags: FormatFlags, registrars: readonly Registrar[]): Promise<Kryo> {
  const given = [...KRYO_OPTIONS, ...OWN_OPTIONS].filter((name) => flags[name] !== undefined);
  const options: KryoOptions = Object.fromEntries(given.map((name) => [name, flags[name]]));
  const all = [...(await javaSerializers(flags)), ...registrars];
  const host = await hostOf(flags, all);
  if (host) {
    const kryo = host.create(options);
    if (host.onlyClass !== undefined) onlyClasses.set(kryo, host.onlyClass);
    return kryo;
  }
  const kryo = new Kryo(options);
  for (const registration of (flags.register ?? []).map(registrationFrom)) register(kryo, registration);
  return kryo.use(...all);
}

async function javaSerializers({ javaSerializer: names = [] }: FormatFlags): Promise<Registrar[]> {
  if (names.length === 0) return [];
  const { JavaSerializer } = await import("../object-stream/index.js");
  return names.map(
    (name) => (kryo) =>
      kryo.addDefaultSerializer(rawType(classNamed(kryo, name.trim(), "--java-serializer")), new JavaSerializer()),
  );
}

/** The host of --host, with the application's classes. */
export async function hostOf(flags: FormatFlags, registrars: readonly Registrar[]): Promise<Host | undefined> {
  if (flags.host === undefined || flags.host === "none") return undefined;
  const classes = (flags.register ?? []).map(registrationFrom);
  const { hostNamed } = await import("../hosts/index.js");
  return hostNamed(flags.host, {
    classes: classes.filter(({ id }) => id === undefined).map(({ name }) => name),
    register(kryo) {
      for (const registration of classes) if (registration.id !== undefined) register(kryo, registration);
      kryo.use(...registrars);
    },
  });
}

interface Registration {
  readonly name: string;
  readonly id: number | undefined;
}

function registrationFrom(text: string): Registration {
  const [, name, id] = /^\s*([^=\s]+)\s*(?:=\s*(\d+)\s*)?$/.exec(text) ?? [];
  if (name === undefined) {
    throw new KryoError(
      "option",
      `--register takes names such as com.acme.Order or com.acme.Order=20, not ${quote(text)}.`,
    );
  }
  return { name: fullName(name), id: id === undefined ? undefined : Number(id) };
}

/** A class that is not declared still takes its id, so that the later ones keep theirs. */
function register(kryo: Kryo, { name, id }: Registration): void {
  const javaClass = classTableOf(kryo).withName(name);
  if (javaClass) kryo.register(rawType(javaClass), id);
  else kryo.reserve(id, name);
}

const JDK_TYPES: Readonly<Record<string, Type>> = {
  ...java,
  String: t.string,
  Integer: t.int,
  Long: t.long,
  Double: t.double,
  Boolean: t.boolean,
};

/** Java's binary name for `Line` or `com.acme.Order.Line`. */
function fullName(name: string): string {
  if (registry.withName(name).length > 0) return name;
  const found = registry
    .declared()
    .filter((each) => each.simpleName === name || each.name.replaceAll("$", ".") === name);
  if (found.length > 1) {
    throw new KryoError(
      "option",
      `${quote(name)} could be ${found.map((each) => each.name).join(" or ")}. Give the full name.`,
    );
  }
  return found[0]?.name ?? (Object.hasOwn(JDK_TYPES, name) ? (JDK_TYPES[name] as Type).javaClass.name : name);
}

export function layoutOf(kryo: Kryo, flags: FormatFlags): Layout {
  const implied = flags.type === undefined && flags.withClass !== true ? onlyClasses.get(kryo) : undefined;
  const { type = implied, withClass = implied === undefined, framing } = flags;
  const layout = { withClass, framing: framing === "none" ? undefined : framing };
  if (type === undefined) {
    if (withClass) return { ...layout, type: t.any.exact };
    throw new KryoError("option", "Values without their class need --type, to say what they are.");
  }
  return { ...layout, type: new Type({ javaClass: classNamed(kryo, type, "--type"), exact: true }) };
}

function classNamed(kryo: Kryo, name: string, flag: string): JavaClass {
  const javaClass = classTableOf(kryo).withName(fullName(name));
  if (javaClass) return javaClass;
  throw new KryoError(
    "unknown-class",
    `${flag} names ${quote(name)}, which is not declared. Check the name, and --schema.`,
  );
}
