// The JDK's values that hold none of the user's: how each is taken from its node, and made into one.

import { dateOf, PRIMITIVES } from "../class-model.js";
import { KryoError } from "../errors.js";
import { toBigInt } from "../values/big-decimal.js";
import {
  BigDecimal,
  BitSet,
  Currency,
  DistantDate,
  Instant,
  JavaFile,
  JavaURL,
  Locale,
  SqlDate,
  SqlTime,
  StringBuffer,
  StringBuilder,
  Timestamp,
} from "../values/index.js";
import { InetAddress, InetSocketAddress } from "./addresses.js";
import { BlockReader, block } from "./binary.js";
import { arrayDescriptor, checkJdkForm } from "./describe.js";
import { jdkNode } from "./jdk-descriptors.js";
import { ArrayNode, damaged, type Item, ObjectNode, type Reference, type StreamNode, StringNode } from "./nodes.js";
import { isTime, timeNode, timeValue } from "./time.js";

/** Is told of each string or array that a value is made from, since many values could be made from one large one. */
export type Borrow = (node: StreamNode, size: number) => void;

/** Gives the node of a string. */
export type Text = (text: string | null) => Reference;

/** The fields of one node, checked as they are taken. */
class Parts {
  readonly node: ObjectNode;
  private readonly borrow: Borrow;

  constructor(node: ObjectNode, borrow: Borrow) {
    this.node = node;
    this.borrow = borrow;
  }

  int(name: string): number {
    return this.node.get<number>(name);
  }

  optionalText(name: string): string | null {
    return this.node.get(name) === null ? null : this.text(name);
  }

  text(name: string): string {
    const item = this.node.get(name);
    if (!(item instanceof StringNode)) throw damaged(this.node);
    this.borrow(item, item.text.length);
    return item.text;
  }

  array<A>(item: Item | undefined, className: string): A {
    if (!(item instanceof ArrayNode) || item.descriptor.name !== className) throw damaged(this.node);
    this.borrow(item, item.elements.length);
    return item.elements as A;
  }

  /** A value of another class, which must hold none of this one's, so that the recursion ends. */
  leaf<T>(name: string, className: string): T {
    const item = this.node.get(name);
    if (!(item instanceof ObjectNode && isLeaf(item) && item.descriptor.extends(className))) throw damaged(this.node);
    return leafValue(item, this.borrow) as T;
  }

  block(): BlockReader {
    return new BlockReader(this.node.extra[0]);
  }
}

interface Leaf<T = never> {
  read(parts: Parts): unknown;
  write(value: T, text: Text): ObjectNode;
}

const arrayOf = (name: string, elements: ArrayLike<Item>): ArrayNode => new ArrayNode(arrayDescriptor(name), elements);

const toHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

const fromHex = (digits: string): Uint8Array =>
  Uint8Array.from({ length: digits.length / 2 }, (_, index) => Number.parseInt(digits.substr(2 * index, 2), 16));

/** As in Kryo's own data. Printing a longer one would stall a program. */
const LONGEST_MAGNITUDE = 2 ** 20;

function checkMagnitude(size: number): void {
  if (size <= LONGEST_MAGNITUDE) return;
  throw new KryoError("limit", `A BigInteger has over ${LONGEST_MAGNITUDE} bytes. Use a byte[] for such data.`);
}

const bigInteger: Leaf<bigint> = {
  read(parts) {
    const bytes = parts.array<Uint8Array>(parts.node.get("magnitude"), "[B");
    checkMagnitude(bytes.length);
    const magnitude = toBigInt(`0x0${toHex(bytes)}`);
    const signum = parts.int("signum");
    if (Math.abs(signum) !== (magnitude === 0n ? 0 : 1)) throw damaged(parts.node);
    return signum < 0 ? -magnitude : magnitude;
  },
  write(value) {
    const digits = value === 0n ? "" : (value < 0n ? -value : value).toString(16);
    checkMagnitude(digits.length / 2);
    const magnitude = arrayOf("[B", fromHex(digits.length % 2 ? `0${digits}` : digits));
    const notComputed = { bitCount: -1, bitLength: -1, firstNonzeroByteNum: -2, lowestSetBit: -2 };
    return jdkNode("math.BigInteger", { ...notComputed, signum: value < 0n ? -1 : value > 0n ? 1 : 0, magnitude });
  },
};

const date: Leaf<Date | DistantDate> = {
  read: (parts) => dateOf(parts.block().readLong()),
  write(value) {
    if (value instanceof DistantDate) return jdkNode("util.Date", {}, [block("J", value.epochMilli)]);
    if (Number.isNaN(+value)) throw new KryoError("out-of-range", "This Date is invalid. Pass a valid one, or null.");
    return jdkNode("util.Date", {}, [block("J", BigInt(+value))]);
  },
};

const sqlDate = (name: string, valueClass: typeof SqlDate | typeof SqlTime): Leaf<SqlDate> => ({
  read: (parts) => new valueClass(parts.block().readLong()),
  write: (value) => jdkNode(name, {}, [block("J", value.epochMilli)]),
});

const timestamp: Leaf<Timestamp> = {
  read(parts) {
    const { epochSecond, nano } = Instant.ofEpochMilli(parts.block().readLong());
    return new Timestamp(new Instant(epochSecond, nano + parts.int("nanos")));
  },
  write: (value) => jdkNode("sql.Timestamp", { nanos: value.nano }, [block("J", value.epochSecond * 1000n)]),
};

function builtText(parts: Parts, characters: Item | undefined, count: number): string {
  const all = parts.array<string[]>(characters, "[C");
  if (count < 0 || count > all.length) throw damaged(parts.node);
  return all.slice(0, count).join("");
}

/** With the room that Java gives a new builder. */
const charactersOf = (text: string): ArrayNode => arrayOf("[C", (text + "\0".repeat(16)).split(""));

const url: Leaf<JavaURL> = {
  read(parts) {
    const [authority, file, ref] = ["authority", "file", "ref"].map((name) => parts.optionalText(name));
    const rest = `${authority ? `//${authority}` : ""}${file ?? ""}${ref === null ? "" : `#${ref}`}`;
    return new JavaURL(`${parts.text("protocol")}:${rest}`);
  },
  write(value, text) {
    const [, protocol, authority = null, file, ref = null] =
      /^([^:]+):(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/s.exec(value.text) ?? [];
    const [, host, port] = /^(.*?)(?::(\d*))?$/s.exec(authority?.slice(authority.lastIndexOf("@") + 1) ?? "") ?? [];
    const texts = {
      protocol: text(protocol),
      authority: text(authority),
      host: text(host),
      file: text(file),
      ref: text(ref),
    };
    return jdkNode("net.URL", { ...texts, hashCode: -1, port: port ? +port : -1 });
  },
};

/** What Java writes as the family of both kinds of address. */
const FAMILY = 2;

const ipv4: Leaf<InetAddress> = {
  read: (parts) => new InetAddress(block("I", parts.int("address")).join("."), parts.optionalText("hostName")),
  write({ address, hostName }, text) {
    const number = address.split(".").reduce((high, part) => (high << 8) | +part, 0);
    return jdkNode("net.InetAddress", { address: number, family: FAMILY, hostName: text(hostName) });
  },
};

const ipv6: Leaf<InetAddress> = {
  read(parts) {
    const bytes = parts.array<Uint8Array>(parts.node.get("ipaddress"), "[B");
    const scope =
      parts.optionalText("ifname") ?? (parts.node.get<boolean>("scope_id_set") ? parts.int("scope_id") : null);
    if (bytes.length !== 16) throw damaged(parts.node);
    const groups = toHex(bytes).replace(/(.{4})(?!$)/g, "$1:");
    return new InetAddress(scope === null ? groups : `${groups}%${scope}`, parts.optionalText("hostName"));
  },
  write({ address, hostName }, text) {
    const [groups, scope] = address.split("%");
    const digits = groups.split(":").map((group) => group.padStart(4, "0"));
    const scoped: Record<string, Item> = /^\d+$/.test(scope)
      ? { scope_id: +scope, scope_id_set: true }
      : { ifname: text(scope ?? null), scope_ifname_set: scope !== undefined };
    const ipaddress = arrayOf("[B", fromHex(digits.join("")));
    return jdkNode("net.Inet6Address", { ...scoped, family: FAMILY, hostName: text(hostName), ipaddress });
  },
};

const socketAddress: Leaf<InetSocketAddress> = {
  read: (parts) =>
    new InetSocketAddress(
      parts.node.get("addr") === null
        ? parts.text("hostname")
        : parts.leaf<InetAddress>("addr", "java.net.InetAddress"),
      parts.int("port"),
    ),
  write({ address, hostName, port }, text) {
    const addr = address && (address.address.includes(":") ? ipv6 : ipv4).write(address, text);
    return jdkNode("net.InetSocketAddress", { addr, hostname: text(address ? null : hostName), port });
  },
};

const wrappers = PRIMITIVES.map(({ name }): [string, Leaf] => [
  name.slice("java.".length),
  { read: ({ node }) => node.get("value"), write: (value) => jdkNode(name.slice("java.".length), { value }) },
]);

const FORMS: Record<string, Leaf> = {
  ...Object.fromEntries(wrappers),
  "math.BigInteger": bigInteger,
  "math.BigDecimal": {
    read: (parts) => new BigDecimal(parts.leaf("intVal", "java.math.BigInteger"), parts.int("scale")),
    write: ({ scale, unscaledValue }: BigDecimal, text) =>
      jdkNode("math.BigDecimal", { scale, intVal: bigInteger.write(unscaledValue, text) }),
  },
  "util.Date": date,
  "sql.Date": sqlDate("sql.Date", SqlDate),
  "sql.Time": sqlDate("sql.Time", SqlTime),
  "sql.Timestamp": timestamp,
  "time.Ser": { read: ({ node }) => timeValue(node), write: timeNode },
  "util.Locale": {
    read: (parts) => new Locale(parts.text("language"), parts.text("country"), parts.text("variant")),
    write({ language, country, variant }: Locale, text) {
      const named = { language: text(language), country: text(country), variant: text(variant) };
      return jdkNode("util.Locale", { ...named, script: text(""), extensions: text(""), hashcode: -1 });
    },
  },
  "util.Currency": {
    read: (parts) => new Currency(parts.text("currencyCode")),
    write: (value: Currency, text) => jdkNode("util.Currency", { currencyCode: text(value.text) }),
  },
  "util.BitSet": {
    read: (parts) => new BitSet(parts.array(parts.node.get("bits"), "[J")),
    write: ({ words }: BitSet) => jdkNode("util.BitSet", { bits: arrayOf("[J", words) }),
  },
  "lang.StringBuilder": {
    read: (parts) => new StringBuilder(builtText(parts, parts.node.extra[1], parts.block().readInt())),
    write: ({ text }: StringBuilder) =>
      jdkNode("lang.StringBuilder", {}, [block("I", text.length), charactersOf(text)]),
  },
  "lang.StringBuffer": {
    read: (parts) => new StringBuffer(builtText(parts, parts.node.get("value"), parts.int("count"))),
    write: ({ text }: StringBuffer) => jdkNode("lang.StringBuffer", { count: text.length, value: charactersOf(text) }),
  },
  "io.File": {
    read: (parts) => new JavaFile(parts.text("path")),
    // Java replaces the writer's separator with its own.
    write: (file: JavaFile, text) =>
      jdkNode("io.File", { path: text(file.text) }, [block("C", /^[^/]*\\[^/]*$/.test(file.text) ? "\\" : "/")]),
  },
  "net.URL": url,
  "net.InetAddress": ipv4,
  "net.Inet4Address": ipv4,
  "net.Inet6Address": ipv6,
  "net.InetSocketAddress": socketAddress,
};

const LEAVES: ReadonlyMap<string, Leaf> = new Map(Object.entries(FORMS).map(([name, leaf]) => [`java.${name}`, leaf]));

export function isLeaf({ descriptor }: ObjectNode): boolean {
  return LEAVES.has(descriptor.name);
}

export function leafValue(node: ObjectNode, borrow: Borrow): unknown {
  checkJdkForm(node.descriptor);
  return (LEAVES.get(node.descriptor.name) as Leaf).read(new Parts(node, borrow));
}

/** A new node for a value of the class with this name, if that is a leaf. */
export function leafNode(className: string, value: unknown, text: Text): ObjectNode | undefined {
  return LEAVES.get(isTime(value) ? "java.time.Ser" : className)?.write(value as never, text);
}
