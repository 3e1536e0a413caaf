// Turns the JVM's descriptions of types and values (test/jvm/jdk) into ours, through the public API alone.
import * as api from "kryo-ts";
import { defineClass, java, t, withComparator } from "kryo-ts";
import { loadVectors } from "../jvm/support/vectors.js";
import { newKryo } from "../support/kryo.js";

const exported = { ...api };
const own = (name) => `jdktypes.Containers$${name}`;
const Suit = t.enum(own("Suit"), ["CLUBS", "HEARTS", "SPADES"]);

const PRIMITIVES = { Z: "boolean", B: "byte", C: "char", S: "short", I: "int", J: "long", F: "float", D: "double" };
const TYPED_ARRAYS = {
  B: Uint8Array,
  S: Int16Array,
  I: Int32Array,
  J: BigInt64Array,
  F: Float32Array,
  D: Float64Array,
};

const types = new Map(
  [
    ...Object.values(java),
    ...Object.values(PRIMITIVES).map((name) => t.boxed(t[name])),
    t.string,
    t.date,
    t.any,
    Suit,
    t.enum(own("Sign"), ["PLUS", "MINUS", "NONE"], { bodies: ["PLUS", "MINUS"] }),
    t.enum(
      own("Wide"),
      Array.from({ length: 65 }, (_, index) => `W${index}`),
    ),
    t.subclass(java.ArrayList, own("Tags"), { superArguments: [t.string] }),
    t.subclass(java.LinkedHashMap, own("Counts"), { superArguments: [t.string, t.boxed(t.int)] }),
  ].map((type) => [type.javaClass.name, type]),
);

function typeOf(described) {
  if (Array.isArray(described)) return typeOf(described[0]).of(...described.slice(1).map(typeOf));
  if (described === "[B") return t.bytes;
  if (described[0] !== "[") return types.get(described);
  const element = described.slice(1);
  return t.array(t[PRIMITIVES[element]] ?? typeOf(element.replace(/^L(.*);$/, "$1")));
}

const SCALARS = { Boolean: (text) => text === "true", Character: String, Long: BigInt, BigInteger: BigInt };

// As in Java, there is one of each.
const REVERSE = new api.ReverseComparator();
const CASE_INSENSITIVE = new api.CaseInsensitiveComparator();

const FROM_PARTS = {
  Pattern: (parts) => new api.Pattern(...parts),
  Locale: (parts) => new api.Locale(...parts),
  Date: (text) => new Date(text.replace(/^\+(\d{5})-/, "+0$1-")),
  JavaObject: () => new api.JavaObject(),
  ReverseComparator: () => REVERSE,
  CaseInsensitiveComparator: () => CASE_INSENSITIVE,
  Calendar: ([time, zone, lenient, firstDayOfWeek, minimalDaysInFirstWeek, change]) =>
    new api.Calendar(BigInt(time), new api.TimeZone(zone), {
      lenient,
      firstDayOfWeek,
      minimalDaysInFirstWeek,
      gregorianChange: BigInt(change),
    }),
};

/** The classes that a new value in an Object slot does not get by itself, apart from containers, arrays and enums. */
const NEEDS_BOX =
  /\.(Byte|Short|Character|Float|Double|BigInteger|SimpleTimeZone|Buddhist.*|Japanese.*|.*ImmutableEntry|KeyValueHolder|HashMap\$Node)$/;
const NATURAL_CONTAINERS = /^java\.util\.(ArrayList|HashSet|HashMap)$|^\[[BSIJFD]$/;

/**
 * A described value. With `boxed` it is what a user would write, in boxes wherever `declared` leaves the class open.
 * Without, it is what reading should give.
 */
function build(described, declared, options) {
  if (!Array.isArray(described)) return described;
  const [name, content, comparator] = described;
  const type = typeOf(name);
  const value = buildContent(name, content, declared, options);
  if (!options.boxed) return value;
  // Only a declared type tells the enum of an empty EnumSet, so one for an Object slot goes through such a type first.
  if (declared === t.any && type === java.RegularEnumSet && value.size === 0) {
    return newKryo().read(newKryo().write(value, t.set(Suit, java.EnumSet)));
  }
  if (comparator) withComparator(value, build(comparator, t.any, options));
  const { kind } = type.javaClass;
  const unusual = kind === "value" || kind === "primitive" ? NEEDS_BOX.test(name) : !NATURAL_CONTAINERS.test(name);
  const isDeclared =
    (declared.parts.implementation ?? declared.javaClass) === type.javaClass ||
    declared.javaClass === java.EnumSet.javaClass;
  return unusual && !isDeclared ? type.box(value) : value;
}

function buildContent(name, content, declared, options) {
  const { javaClass, parts } = typeOf(name);
  // A box keeps only the class of an array, not the choice that java.Deque makes for its elements.
  const args = parts.component ? [parts.component.parts.implementation ? t.any : parts.component] : declared.args;
  const item = (described, position = 0) => build(described, args[position] ?? t.any, options);
  const letter = /^\[(\w)$/.exec(name)?.[1];
  if (letter === "Z") return content.map(SCALARS.Boolean);
  if (letter === "C") return content;
  if (letter) return TYPED_ARRAYS[letter].from(content, letter === "J" ? BigInt : Number);
  const { kind, simpleName } = javaClass;
  if (kind === "list" || kind === "array") return content.map((element) => item(element));
  if (kind === "set") return new Set(content.map((element) => item(element)));
  if (kind === "map") return new Map(content.map(([key, value]) => [item(key), item(value, 1)]));
  if (kind === "enum") return content;
  if (kind === "primitive" || simpleName === "BigInteger") return (SCALARS[simpleName] ?? Number)(content);
  const valueClass = javaClass.definition.valueClass ?? api.JavaObject;
  if (FROM_PARTS[valueClass.name]) return FROM_PARTS[valueClass.name](content);
  if (Array.isArray(content)) {
    const holder = new valueClass(...content.map(item));
    return simpleName === "Node" ? Object.assign(holder, { hash: holder.key.charCodeAt(0), next: null }) : holder;
  }
  const value = valueClass.parse(content);
  if (declared === t.date) return options.boxed ? value : value.toDate();
  const losesOffset = value instanceof api.ZonedDateTime && options.version >= "4";
  return losesOffset ? new api.ZonedDateTime(value.dateTime, value.zone) : value;
}

const MODES = {
  plain: () => ({}),
  references: () => ({ references: true }),
  compatible: () => ({ defaultSerializer: "compatible" }),
  fixed: (version) => (version >= "5" ? { variableLengthEncoding: false } : { io: "unsafe" }),
};

/** Every case of a release: its Kryo, Java's bytes, and for each root its type and a way to build it. */
export function casesOf(version) {
  const vectors = new Map(loadVectors("jdk", version).map((vector) => [vector.name, vector]));
  const groups = [...vectors.values()].filter((vector) => "samples" in vector);
  return groups.flatMap((group) =>
    Object.keys(MODES)
      .filter((mode) => vectors.has(`${group.name} / ${mode}`))
      .map((mode) => ({ ...vectors.get(`${group.name} / ${mode}`), ...caseOf(group, mode, version) })),
  );
}

const holders = new Map();

function holderOf({ name, type }) {
  if (!holders.has(name)) {
    holders.set(name, defineClass(class Holder {}, { name: `jdktypes.${name}`, fields: { value: typeOf(type) } }));
  }
  return holders.get(name);
}

function caseOf(group, mode, version) {
  const declared = typeOf(group.type);
  const Holder = holderOf(group);
  const createKryo = () => {
    const kryo = newKryo({ version, references: false, ...MODES[mode](version) });
    if (group.serializer) kryo.addDefaultSerializer(typeOf(group.samples[0][0]), exported[group.serializer]);
    kryo.register(Holder, 100);
    kryo.register(t.array(t.any), 101);
    kryo.register(Suit, 102);
    return kryo;
  };
  const roots = (boxed) => {
    const options = { boxed, version };
    const slots = group.samples.map((sample) => build(sample, t.any, options));
    const array = [...slots, null, slots[0]];
    const first = boxed ? t.array(t.any).box(array) : array;
    if (mode !== "plain" && mode !== "references") return [first];
    const fields = group.samples.map((sample) => build(sample, declared, options));
    if (group.nullField) fields.push(null);
    return [first, slots[0], ...fields.map((value) => Object.assign(new Holder(), { value }))];
  };
  return { group: group.name, mode, createKryo, fresh: () => roots(true), expected: () => roots(false) };
}

/** The roots back to back, as Java's writeClassAndObject writes them. */
export function writeAll(kryo, roots) {
  const output = kryo.newOutput();
  for (const root of roots) kryo.writeClassAndObject(output, root);
  return output.toBytes();
}
