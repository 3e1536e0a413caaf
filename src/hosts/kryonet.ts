import { type ClassDefinition, type Constructor, type JavaClass, rawType, t } from "../class-model.js";
import { checkSettings, type Host, type HostSettings, host } from "./host.js";
import { ClassFinder } from "./support/class-finder.js";
import { hostOnly, privateClass } from "./support/host-class.js";

/** The first message from a KryoNet server. */
export class RegisterTCP {
  connectionID = 0;
}

/** Ties a client's UDP address to its TCP connection. */
export class RegisterUDP {
  connectionID = 0;
}

/** Keeps a silent connection open. By default, KryoNet closes one after 12 seconds without a message. */
export class KeepAlive {}

/** Asks KryoNet servers over UDP to show themselves. */
export class DiscoverHost {}

/** Measures the round trip. Answer one by sending it back with `isReply` set. */
export class Ping {
  id = 0;
  isReply = false;
}

const message = (valueClass: Constructor, name: string, fields?: ClassDefinition["fields"]): JavaClass =>
  privateClass(valueClass, {
    name: `com.esotericsoftware.kryonet.FrameworkMessage$${name}`,
    fields,
    defaultSerializer: hostOnly(name, "kryonet host"),
  });

const FRAMEWORK_MESSAGES = [
  message(RegisterTCP, "RegisterTCP", { connectionID: t.int }),
  message(RegisterUDP, "RegisterUDP", { connectionID: t.int }),
  message(KeepAlive, "KeepAlive"),
  message(DiscoverHost, "DiscoverHost"),
  message(Ping, "Ping", { id: t.int, isReply: t.boolean }),
];

/** KryoNet's `KryoSerialization`. */
export function kryonet(name: string, settings: HostSettings = {}): Host {
  checkSettings(name, settings);
  return host(name, { version: "2.24.0", references: false, registrationRequired: true, io: "bytebuffer" }, (kryo) => {
    for (const javaClass of FRAMEWORK_MESSAGES) kryo.register(rawType(javaClass), undefined, "field");
    new ClassFinder(FRAMEWORK_MESSAGES).register(kryo, settings);
  });
}
