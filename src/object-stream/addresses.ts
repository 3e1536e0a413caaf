import { JavaClass, jdkClass, rawType, registry, type Type } from "../class-model.js";
import { instance, integer, JavaValue, match, primitive, refuse } from "../values/java-value.js";

/** `java.net.InetAddress`. No name is ever looked up. */
export class InetAddress extends JavaValue<"InetAddress"> {
  /** Such as `127.0.0.1` or `fe80:0:0:0:0:0:0:1%2`. */
  readonly address: string;
  /** The name that Java knew for it, if any. */
  readonly hostName: string | null;

  /** Takes an IPv4 or IPv6 address in any usual spelling. */
  constructor(address: string, hostName: string | null = null) {
    super();
    this.address = primitive("An address", address, "string").includes(":") ? spellIPv6(address) : spellIPv4(address);
    this.hostName = hostName === null ? null : primitive("A host name", hostName, "string");
    Object.freeze(this);
  }

  /** Reads `localhost/127.0.0.1`, `/::1` or a bare address. */
  static parse(text: string): InetAddress {
    const slash = primitive("The text", text, "string").lastIndexOf("/");
    return new InetAddress(text.slice(slash + 1), slash > 0 ? text.slice(0, slash) : null);
  }

  toString(): string {
    return `${this.hostName ?? ""}/${this.address}`;
  }
}

function spellIPv4(text: string): string {
  const [, ...parts] = match(text, /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/, "127.0.0.1");
  return parts.map((part) => integer("A part of an address", +part, 0, 255)).join(".");
}

function spellIPv6(text: string): string {
  const [, digits, scope = ""] = match(text, /^([\da-f:]{2,39})(%[^/\]]+)?$/i, "::1");
  const [head, tail, ...more] = digits.split("::").map((half) => (half ? half.split(":") : []));
  const groups = tail ? [...head, ...Array(Math.max(1, 8 - head.length - tail.length)).fill("0"), ...tail] : head;
  if (more.length > 0 || groups.length !== 8 || groups.some(({ length }) => length < 1 || length > 4))
    refuse("An IPv6 address", "eight groups of hex digits", text, true);
  return groups.map((group) => Number.parseInt(group, 16).toString(16)).join(":") + scope;
}

/** `java.net.InetSocketAddress`. */
export class InetSocketAddress extends JavaValue<"InetSocketAddress"> {
  /** Null if the name was not resolved. */
  readonly address: InetAddress | null;
  readonly hostName: string | null;
  readonly port: number;

  /** A string is a name that is not resolved, as with Java's `createUnresolved`. */
  constructor(host: InetAddress | string, port: number) {
    super();
    this.address = typeof host === "string" ? null : instance("A host", host, InetAddress);
    this.hostName = typeof host === "string" ? host : host.hostName;
    this.port = integer("A port", port, 0, 0xffff);
    Object.freeze(this);
  }

  /** Reads `localhost/127.0.0.1:80`, `/[::1]:80` or `example.com/<unresolved>:80`. */
  static parse(text: string): InetSocketAddress {
    const [, name, address, port] = match(text, /^(.*)\/\[?([^/\]]+)\]?:(\d{1,5})$/s, "localhost/127.0.0.1:80");
    return new InetSocketAddress(address === "<unresolved>" ? name : new InetAddress(address, name || null), +port);
  }

  toString(): string {
    const address = this.address?.address ?? "<unresolved>";
    return `${this.hostName ?? ""}/${address.includes(":") ? `[${address}]` : address}:${this.port}`;
  }
}

const isIPv6 = (value: unknown): boolean => value instanceof InetAddress && value.address.includes(":");

const inetAddress: Type<InetAddress, false> = jdkClass("net.InetAddress", InetAddress, undefined, {
  abstract: true,
  runtimeClass: (value) => (isIPv6(value) ? netTypes.Inet6Address : netTypes.Inet4Address).javaClass,
});

const family = (name: string, six: boolean): Type<InetAddress, false> =>
  jdkClass(`net.${name}`, InetAddress, undefined, {
    parent: inetAddress.javaClass,
    final: true,
    holds: (value) => value instanceof InetAddress && isIPv6(value) === six,
  });

const socketAddress = registry.addBuiltIn(new JavaClass({ name: "java.net.SocketAddress", kind: "abstract" }));

/** The addresses of `java.net`, as types. Kryo has no serializer for them but `JavaSerializer`. */
export const netTypes = {
  InetAddress: inetAddress,
  Inet4Address: family("Inet4Address", false),
  Inet6Address: family("Inet6Address", true),
  SocketAddress: rawType<InetSocketAddress>(socketAddress),
  InetSocketAddress: jdkClass("net.InetSocketAddress", InetSocketAddress, undefined, { parent: socketAddress }),
};
