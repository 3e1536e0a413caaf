import { type JavaClass, OBJECT } from "./java-class.js";
import { isRerun, type Origin } from "./origin.js";

/** Where a class was declared, and what it is like, so that a second run of its module can be told from a clash. */
export interface Declaration {
  readonly origin: Origin;
  readonly summary?: () => unknown;
}

/** Takes over what another copy of this package made. */
interface Adopter {
  type(foreign: object): unknown;
  declare(valueClass: object, definition: object): void;
}

/** Every class that the program has declared, and those that come with the library. */
class Registry {
  adopter: Adopter | undefined = undefined;
  private readonly declarations = new WeakMap<JavaClass, Declaration>();
  private readonly changed: JavaClass[] = [];
  private readonly declaredNames = new Map<string, JavaClass[]>();
  private readonly declaredIds = new Map<number, JavaClass[]>();
  private readonly builtIns = new Map<string, JavaClass>();
  private readonly fallbacks: ((name: string) => JavaClass | undefined)[] = [];
  private readonly byPrototype = new WeakMap<object, JavaClass>();

  /** Makes a user's class known to every Kryo by its name and id. */
  declare<C extends JavaClass>(javaClass: C, declaration?: Declaration): C {
    const { name, id } = javaClass.definition;
    if (declaration) this.declarations.set(javaClass, declaration);
    this.declaredNames.set(name, [...(this.declaredNames.get(name) ?? []), javaClass]);
    if (id !== undefined) this.declaredIds.set(id, [...(this.declaredIds.get(id) ?? []), javaClass]);
    this.touch(javaClass);
    return javaClass;
  }

  /** Notes that the facts about a class have changed. */
  touch(javaClass: JavaClass): void {
    this.changed.push(javaClass);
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

  /** Has the direct instances of a prototype written as a user's class. */
  claimPrototype(prototype: object, javaClass: JavaClass): void {
    this.byPrototype.set(prototype, javaClass);
  }

  withName(name: string): readonly JavaClass[] {
    return this.current(this.declaredNames, name);
  }

  withId(id: number): readonly JavaClass[] {
    return this.current(this.declaredIds, id);
  }

  /** What a class has become, if its module ran again. */
  newest(javaClass: JavaClass): JavaClass {
    if (!this.declarations.has(javaClass)) return javaClass;
    this.withName(javaClass.name);
    this.withId(javaClass.definition.id ?? -1);
    return javaClass.newest;
  }

  builtIn(name: string): JavaClass | undefined {
    return this.fallbacks.reduce((found, find) => found ?? find(name), this.builtIns.get(name));
  }

  withPrototype(prototype: object): JavaClass | undefined {
    return this.byPrototype.get(prototype);
  }

  /** The user's classes, enums and interfaces, in the order of their declaration. */
  declared(): JavaClass[] {
    for (const id of this.declaredIds.keys()) this.withId(id);
    return [...this.declaredNames.keys()].flatMap((name) => this.withName(name));
  }

  /** Whether one of the library's own value classes has this name in JavaScript. */
  hasValueClassNamed(name: string): boolean {
    return [...this.builtIns.values()].some(({ definition }) => definition.valueClass?.name === name);
  }

  /** The claimants that no later one has replaced. This is asked late, when their fields' types can be resolved. */
  private current<Key>(claims: Map<Key, JavaClass[]>, key: Key): JavaClass[] {
    const claimants = claims.get(key) ?? [];
    if (claimants.length < 2 && !claimants[0]?.replacedBy) return claimants;
    const left = claimants.filter((earlier, index) => {
      if (earlier.replacedBy) return false;
      earlier.replacedBy = claimants.findLast((later, place) => place > index && this.replaces(later, earlier));
      earlier.replacedBy?.replaces.push(earlier, ...earlier.replaces.splice(0));
      return earlier.replacedBy === undefined;
    });
    claims.set(key, left);
    return left;
  }

  private replaces(later: JavaClass, earlier: JavaClass): boolean {
    const [first, second] = [this.declarations.get(earlier), this.declarations.get(later)];
    if (!first || !second) return false;
    const text = ({ name, kind, definition }: JavaClass, { summary }: Declaration): string =>
      JSON.stringify([name, kind, definition.id, definition.final, summary?.()]);
    return isRerun(first.origin, second.origin, () => text(earlier, first) === text(later, second));
  }
}

export const registry: Registry = new Registry();
registry.addBuiltIn(OBJECT);
