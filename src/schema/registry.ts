import { type JavaClass, OBJECT } from "./java-class.js";

/** Every class that the program has declared, and those that come with the library. */
class Registry {
  private readonly changed: JavaClass[] = [];
  private readonly declaredNames = new Map<string, JavaClass[]>();
  private readonly declaredIds = new Map<number, JavaClass[]>();
  private readonly builtIns = new Map<string, JavaClass>();
  private readonly fallbacks: ((name: string) => JavaClass | undefined)[] = [];
  private readonly byPrototype = new WeakMap<object, JavaClass>();

  /** Makes a user's class known to every Kryo by its name and id. */
  declare<C extends JavaClass>(javaClass: C): C {
    const { name, id } = javaClass.definition;
    this.declaredNames.set(name, [...this.withName(name), javaClass]);
    if (id !== undefined) this.declaredIds.set(id, [...this.withId(id), javaClass]);
    this.changed.push(javaClass);
    return javaClass;
  }

  /** Grows with each declaration. */
  get revision(): number {
    return this.changed.length;
  }

  /** The classes that were declared or changed after a revision, so that what depends on them can be dropped. */
  changedSince(revision: number): readonly JavaClass[] {
    return this.changed.slice(revision);
  }

  /** Makes a JDK class known by its name. A user's class of that name wins. */
  addBuiltIn<C extends JavaClass>(javaClass: C): C {
    this.builtIns.set(javaClass.name, javaClass);
    return this.claimValues(javaClass);
  }

  /** Adds a way to find a JDK class of a family that cannot be listed. */
  addFallback(find: (name: string) => JavaClass | undefined): void {
    this.fallbacks.push(find);
  }

  /** The first class to name a `valueClass` is what its instances are written as when nothing else says. */
  claimValues<C extends JavaClass>(javaClass: C): C {
    const prototype: object | undefined = javaClass.definition.valueClass?.prototype;
    if (prototype !== undefined && !this.byPrototype.has(prototype)) this.byPrototype.set(prototype, javaClass);
    return javaClass;
  }

  withName(name: string): readonly JavaClass[] {
    return this.declaredNames.get(name) ?? [];
  }

  withId(id: number): readonly JavaClass[] {
    return this.declaredIds.get(id) ?? [];
  }

  builtIn(name: string): JavaClass | undefined {
    return this.fallbacks.reduce((found, find) => found ?? find(name), this.builtIns.get(name));
  }

  withPrototype(prototype: object): JavaClass | undefined {
    return this.byPrototype.get(prototype);
  }

  /** The user's classes, enums and interfaces, in the order of their declaration. */
  declared(): JavaClass[] {
    return [...this.declaredNames.values()].flat();
  }
}

export const registry: Registry = new Registry();
registry.addBuiltIn(OBJECT);
