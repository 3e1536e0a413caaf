import { KryoError, quote } from "../errors.js";
import { arrayNamed } from "../schema/array-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { enumOf } from "../schema/enum-class.js";
import type { JavaClass } from "../schema/java-class.js";
import { ViewClass } from "../schema/json-class.js";
import { BOOLEAN, BYTE, CHAR, DOUBLE, FLOAT, INT, LONG, SHORT, STRING, VOID } from "../schema/primitives.js";
import { registry } from "../schema/registry.js";
import type { KryoCalls, Serializer, SerializerClass, SerializerSpec } from "../schema/serializer.js";
import { rawType } from "../schema/type.js";
import { placeholderClass } from "./placeholder.js";
import type { Settings } from "./settings.js";

const BUILT_IN_IDS: readonly JavaClass[] = [INT, STRING, FLOAT, BOOLEAN, BYTE, CHAR, SHORT, LONG, DOUBLE];

interface Entry {
  /** Undefined for a class that goes by name. */
  id: number | undefined;
  serializer: SerializerSpec | undefined;
  /** Whether the id was the next free one, rather than asked for. */
  numbered: boolean;
}

/** Which id and serializer each class has on one Kryo. Its own registrations win, then decorators, then built-ins. */
export class ClassTable {
  /** Each class that was registered, with its id, or undefined where a change may concern any class. */
  readonly changes: (readonly [JavaClass, number | undefined] | undefined)[] = [];
  private readonly instances = new WeakMap<JavaClass, Map<SerializerClass, Serializer>>();
  private readonly builtIns: readonly JavaClass[];
  private readonly registrations = new Map<JavaClass, Entry>();
  private readonly byId = new Map<number, JavaClass>();
  private readonly byName = new Map<string, JavaClass>();
  private readonly defaults: { base: JavaClass; serializer: SerializerSpec }[] = [];
  private nextId: number;
  private readonly strict: boolean;

  constructor({ format, strict }: Settings) {
    this.strict = strict;
    this.builtIns = format.registersVoid ? [...BUILT_IN_IDS, VOID] : BUILT_IN_IDS;
    this.nextId = this.builtIns.length;
  }

  /** Gives a class the id asked for, else the one that it has, else the next free one. Returns the id. */
  register(javaClass: JavaClass, id: number | undefined, serializer: SerializerSpec | undefined): number {
    if (javaClass instanceof ViewClass) return this.register(javaClass.viewed, id, serializer);
    const known = this.entryOf(javaClass);
    const builtIn = this.builtIns.indexOf(javaClass);
    const usual = known ? known.id : builtIn >= 0 && !this.byId.has(builtIn) ? builtIn : javaClass.definition.id;
    const chosen = id ?? usual ?? this.freeId();
    if (this.strict && serializer === undefined && (known || builtIn >= 0) && chosen !== usual) {
      throw ignoredByJava(
        `${javaClass.name} is registered already, so Java ignores the id ${chosen}. Register it once`,
      );
    }
    const evicted = this.byId.get(chosen);
    const evictedRegistration = evicted && evicted !== javaClass ? this.registrations.get(evicted) : undefined;
    if (evictedRegistration?.id === chosen) evictedRegistration.id = undefined;
    // As in Java, an earlier id of the same class still reads as it.
    this.byId.set(chosen, javaClass);
    const numbered = id === undefined && (usual === undefined || known?.numbered === true);
    this.record(javaClass, { id: chosen, serializer: serializer ?? known?.serializer, numbered });
    return chosen;
  }

  registerByName(given: JavaClass, serializer: SerializerSpec | undefined): void {
    const javaClass = given instanceof ViewClass ? given.viewed : given;
    serializer ??= this.registrations.get(javaClass)?.serializer;
    this.record(javaClass, { id: undefined, serializer, numbered: false });
  }

  /** Takes an id for a class that only the other side has. */
  reserve(id: number | undefined, name: string | undefined): number {
    const error = (): KryoError =>
      new KryoError(
        "unsupported",
        `The data holds ${name === undefined ? "a class" : quote(name)}, whose id ${reserved} is only reserved here. ` +
          "Declare the class and register it with that id.",
      );
    const placeholder = placeholderClass(name ?? "(reserved)", error);
    const reserved: number = this.register(placeholder, id, undefined);
    // A real class of that name can still be read by name.
    this.byName.delete(placeholder.name);
    return reserved;
  }

  addDefaultSerializer(base: JavaClass, serializer: SerializerSpec): void {
    const isAffected = (javaClass: JavaClass): boolean =>
      javaClass.isAssignableTo(base) &&
      !(this.registrations.get(javaClass)?.serializer ?? javaClass.definition.serializer);
    const earlier = this.strict && this.registered().find(isAffected);
    if (earlier) {
      throw ignoredByJava(
        `${earlier.name} is registered already, so Java keeps its serializer. Add default serializers first`,
      );
    }
    // The most specific base wins, and among equals the first, as in Java.
    const position = this.defaults.findLastIndex((entry) => entry.base.isAssignableTo(base)) + 1;
    this.defaults.splice(position, 0, { base, serializer });
    this.changes.push(undefined);
  }

  /** The serializer that was chosen for a class on this Kryo or by its declaration. */
  serializerOf(javaClass: JavaClass): SerializerSpec | undefined {
    const owner = javaClass.definition.registeredAs;
    const defaults = this.builtIns.includes(javaClass) ? [] : this.defaults;
    return (
      this.entryOf(javaClass)?.serializer ??
      javaClass.definition.serializer ??
      (owner && this.serializerOf(owner)) ??
      defaults.find(({ base }) => javaClass.isAssignableTo(base))?.serializer
    );
  }

  /** The one instance of a user's serializer class that serves `javaClass`, for as long as the Kryo lives. */
  instanceOf(serializerClass: SerializerClass, javaClass: JavaClass, kryo: KryoCalls): Serializer {
    const instances = this.instances.get(javaClass) ?? new Map<SerializerClass, Serializer>();
    const instance = instances.get(serializerClass) ?? new serializerClass(kryo as never, rawType(javaClass));
    this.instances.set(javaClass, instances.set(serializerClass, instance));
    return instance;
  }

  /** Whether a class has an id, without asking whether another class claims it too. */
  hasId(javaClass: JavaClass): boolean {
    return this.claimedId(javaClass) !== undefined;
  }

  /** The classes that were registered on this Kryo. */
  registered(): JavaClass[] {
    return [...this.registrations.keys()];
  }

  /** Whether a class has an id, or was registered to go by name. */
  isRegistered(javaClass: JavaClass): boolean {
    return this.hasId(javaClass) || this.registrations.has(javaClass.definition.registeredAs ?? javaClass);
  }

  /** The id to write for a class, or undefined if it goes by name. */
  idOf(javaClass: JavaClass): number | undefined {
    const id = this.claimedId(javaClass);
    // These throw if what is written could not be read back as one class.
    if (id === undefined) this.withName(javaClass.name);
    else this.withId(id);
    return id;
  }

  withId(id: number): JavaClass | undefined {
    return (
      this.byId.get(id) ??
      this.onlyOne(this.declaredWithId(id), `id ${id}`, "register(TheClass, id)") ??
      this.builtIns[id]
    );
  }

  withName(name: string): JavaClass | undefined {
    if (name.startsWith("[")) return arrayNamed(name, (element) => this.withName(element));
    return (
      this.byName.get(name) ??
      this.onlyOne(registry.withName(name), `the name ${quote(name)}`, "registerByName(TheClass)") ??
      registry.builtIn(name)
    );
  }

  /** Like {@link withName}, and also finds a class whose id is only reserved. */
  namedForWriting(name: string): JavaClass | undefined {
    return [...this.byId.values()].find((javaClass) => javaClass.name === name) ?? this.withName(name);
  }

  /** The lowest id that `register` has not given out and that no declaration claims, after `taken` others. */
  suggestId(taken = 0): number {
    let id = this.nextId;
    for (let left = taken; this.byId.has(id) || registry.withId(id).length > 0 || left-- > 0; ) id++;
    return id;
  }

  /** After a hot reload, the new class takes over the registration of the old one once this Kryo meets it. */
  private entryOf(javaClass: JavaClass): Entry | undefined {
    const own = this.registrations.get(javaClass);
    if (own || this.registrations.size === 0 || registry.newest(javaClass) !== javaClass) return own;
    const inherited = javaClass.replaces.map((old) => this.registrations.get(old)).find(Boolean);
    if (inherited === undefined) return undefined;
    if (inherited.id !== undefined) this.byId.set(inherited.id, javaClass);
    this.record(javaClass, inherited);
    return inherited;
  }

  private claimedId(javaClass: JavaClass): number | undefined {
    const registration = this.entryOf(javaClass);
    if (registration) return registration.id;
    const { id, registeredAs } = javaClass.definition;
    if (id !== undefined) {
      const rival = this.byId.get(id);
      if (rival && this.registrations.get(rival)?.numbered) {
        throw new KryoError(
          "schema",
          `${javaClass.name} declares id ${id}, which register() gave to ${rival.name} as the next free one. ` +
            "Give each the id that Java has for it.",
        );
      }
      return rival ? undefined : id;
    }
    const builtIn = this.builtIns.indexOf(javaClass);
    if (builtIn >= 0) return this.byId.has(builtIn) || this.declaredWithId(builtIn).length > 0 ? undefined : builtIn;
    return registeredAs && this.claimedId(registeredAs);
  }

  private declaredWithId(id: number): JavaClass[] {
    return registry.withId(id).filter((javaClass) => !this.registrations.has(javaClass));
  }

  private onlyOne(claimants: readonly JavaClass[], claim: string, call: string): JavaClass | undefined {
    if (claimants.length < 2) return claimants[0];
    const labels = claimants.map((javaClass) =>
      javaClass instanceof DeclaredClass && !javaClass.plain
        ? `class ${javaClass.valueClass.name} (${javaClass.name})`
        : javaClass.name,
    );
    throw new KryoError(
      "schema",
      `${labels.join(" and ")} both claim ${claim}. Change one, or choose with kryo.${call}.`,
    );
  }

  private record(javaClass: JavaClass, registration: Entry): void {
    this.registrations.set(javaClass, registration);
    this.byName.set(javaClass.name, javaClass);
    for (const { javaClass: body } of enumOf(javaClass)?.constants ?? []) this.byName.set(body.name, body);
    this.changes.push([javaClass, registration.id]);
  }

  private freeId(): number {
    while (this.byId.has(this.nextId)) this.nextId++;
    return this.nextId;
  }
}

function ignoredByJava(problem: string): KryoError {
  return new KryoError("schema", `${problem}, on both sides.`);
}
