import type { ClassModel, Constant, Visibility } from "./model.js";

/** A class that was read, from a source or a class file. A source's names are resolved on first use. */
export interface LibraryClass {
  readonly name: string;
  readonly isSource: boolean;
  readonly visibility: Visibility;
  /** The names of its superclass and interfaces. */
  supertypes(): readonly string[];
  /** Whether it declares a field of this name, as far as that matters for finding constants. */
  declares(field: string): boolean;
  constant(field: string): Constant | undefined;
  /** Undefined for what data cannot hold, such as an annotation. */
  model(): ClassModel | undefined;
}

/** A class from the class path only serves those that need it. */
export type Origin = "input" | "classpath";

/** All classes that were read, by binary name. */
export class Library {
  private readonly inputs = new Map<string, LibraryClass[]>();
  private readonly classPath = new Map<string, LibraryClass[]>();

  add(found: LibraryClass, origin: Origin): void {
    const classes = origin === "input" ? this.inputs : this.classPath;
    const copies = [...(classes.get(found.name) ?? []), found];
    // A class file tells more than its source. On the class path the first wins, as in Java.
    classes.set(found.name, origin === "input" ? copies.sort((a, b) => +a.isSource - +b.isSource) : copies);
  }

  get(name: string): LibraryClass | undefined {
    return this.copiesOf(name)[0];
  }

  model(name: string): ClassModel | undefined {
    return this.get(name)?.model();
  }

  /** Each time that the inputs, or else the class path, hold a class. */
  copiesOf(name: string): readonly LibraryClass[] {
    return this.inputs.get(name) ?? this.classPath.get(name) ?? [];
  }

  isInput(name: string): boolean {
    return this.inputs.has(name);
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
