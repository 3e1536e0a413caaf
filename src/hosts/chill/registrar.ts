import { OBJECT, rawType } from "../../class-model.js";
import { classTableOf, type KryoOptions } from "../../internal.js";
import type { Kryo } from "../../kryo.js";
import { checkSettings, type Host, type HostSettings, host } from "../host.js";
import { CHILL_JAVA_ROWS } from "../packs/chill-java.js";
import type { ScalaLibrary } from "../scala/library.js";
import { ClassFinder } from "../support/class-finder.js";
import type { HostClass } from "../support/host-class.js";
import { chillClassNames } from "./ids.js";

const JDK_CLASSES = CHILL_JAVA_ROWS.map(
  ([{ javaClass }, serializer]): HostClass => ({ javaClass, serializer, provision: "registered" }),
);

/** chill's `KryoBase` writes the field by which an inner class points to its outer one. */
export const KRYO_BASE: KryoOptions = {
  references: true,
  defaultSerializer: { kind: "field", ignoreSyntheticFields: false },
};

/** chill's `AllScalaRegistrar` on one Kryo, in two steps so that other registrations can come before its ids. */
export class ChillRegistrar {
  readonly finder: ClassFinder;
  private readonly kryo: Kryo;
  private readonly library: ScalaLibrary;
  private readonly classes: readonly HostClass[];

  /** Makes the classes known by name. `further` are those of a host that builds on chill. */
  constructor(kryo: Kryo, library: ScalaLibrary, further: readonly HostClass[] = []) {
    this.kryo = kryo;
    this.library = library;
    this.classes = [...library.classes, ...JDK_CLASSES, ...further];
    this.finder = new ClassFinder([OBJECT, ...this.classes.map(({ javaClass }) => javaClass)]);
    for (const { javaClass, serializer, provision } of [...library.classes, ...further]) {
      if (provision === "default") continue;
      kryo.registerByName(rawType(javaClass), provision === "fields" ? serializer : undefined);
    }
  }

  /** Gives out chill's serializers and ids. */
  register(): void {
    const { kryo, finder } = this;
    const serializers = new Map<string, HostClass["serializer"]>();
    for (const { javaClass, serializer, provision, byFields } of this.classes) {
      const type = rawType(javaClass);
      if (provision === "registered") serializers.set(javaClass.name, serializer);
      if (provision !== "default") continue;
      if (!kryo.isRegistered(type)) kryo.registerByName(type, serializer);
      else if (byFields && !classTableOf(kryo).serializerOf(javaClass)) kryo.register(type, byFields);
    }
    for (const name of chillClassNames(this.library.version)) {
      const serializer = serializers.get(name);
      if (serializer) kryo.register(finder.named(name), serializer);
      else finder.register(kryo, { classes: [name] });
    }
  }
}

/** chill's `ScalaKryoInstantiator`, as in its default `KryoPool`. The first of `further`, if any, takes the next id. */
export function chill(
  name: string,
  library: ScalaLibrary,
  settings: HostSettings = {},
  further: readonly HostClass[] = [],
): Host {
  checkSettings(name, settings);
  return host(name, { version: "4.0.2", ...KRYO_BASE }, (kryo) => {
    const registrar = new ChillRegistrar(kryo, library, further);
    registrar.register();
    if (further.length > 0) registrar.finder.register(kryo, { classes: [further[0].javaClass.name] });
    registrar.finder.register(kryo, settings);
  });
}
