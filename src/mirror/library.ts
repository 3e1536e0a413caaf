import type { ClassModel, Constant, Visibility } from "./model.js";

/** A class that was read, from a source or a class file. A source's names are resolved on first use. */
export interface LibraryClass {
  readonly name: string;
  readonly visibility: Visibility;
  /** The names of its superclass and interfaces. */
  supertypes(): readonly string[];
  /** Whether it declares a field of this name, as far as that matters for finding constants. */
  declares(field: string): boolean;
  constant(field: string): Constant | undefined;
  /** Undefined for an annotation. */
  model(): ClassModel | undefined;
}

/** All classes that were read, by binary name. */
export class Library {
  private readonly inputs = new Map<string, LibraryClass[]>();
  private readonly classPath = new Map<string, LibraryClass>();

  /** A class from the class path only serves those that need it, and the first of a name wins, as in Java. */
  add(found: LibraryClass, origin: "input" | "classpath"): void {
    if (origin === "input") this.inputs.set(found.name, [...this.copiesOf(found.name), found]);
    else if (!this.classPath.has(found.name)) this.classPath.set(found.name, found);
  }

  get(name: string): LibraryClass | undefined {
    return this.inputs.get(name)?.[0] ?? this.classPath.get(name);
  }

  model(name: string): ClassModel | undefined {
    return this.get(name)?.model();
  }

  /** Each time that the inputs hold a class, as when a folder has both its source and its class file. */
  copiesOf(name: string): readonly LibraryClass[] {
    return this.inputs.get(name) ?? [];
  }

  inputNames(): string[] {
    return [...this.inputs.keys()];
  }

  allNames(): string[] {
    return [...new Set([...this.inputs.keys(), ...this.classPath.keys()])];
  }

  /** A class and all above it, nearer ones first. It ends at those that were not read, and on a circle. */
  lineage(name: string): string[] {
    const found = new Set([name]);
    for (const each of found) for (const parent of this.get(each)?.supertypes() ?? []) found.add(parent);
    return [...found];
  }
}
