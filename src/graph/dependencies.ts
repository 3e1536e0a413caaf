import { ArrayClass } from "../schema/array-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import type { JavaClass } from "../schema/java-class.js";
import type { Type } from "../schema/type.js";

/** The classes, names and ids that an engine has relied on. A declaration that touches none of them leaves it valid. */
export class Dependencies {
  private readonly classes = new Set<JavaClass>();
  private readonly names = new Set<string>();
  private readonly ids = new Set<number>();

  addType({ javaClass, args, parts }: Type): void {
    this.addClass(javaClass);
    if (parts.implementation) this.addClass(parts.implementation);
    if (parts.component) this.addType(parts.component);
    for (const arg of args) this.addType(arg);
  }

  addClass(javaClass: JavaClass): void {
    // A placeholder is made for each unknown name in the data.
    if (this.classes.has(javaClass) || javaClass.definition.placeholder) return;
    this.classes.add(javaClass);
    this.names.add(javaClass.name);
    const { registeredAs } = javaClass.definition;
    if (registeredAs) this.addClass(registeredAs);
    if (javaClass instanceof ArrayClass) this.addClass(javaClass.component);
    if (javaClass instanceof DeclaredClass && javaClass.superclass) this.addClass(javaClass.superclass);
  }

  addId(id: number): void {
    this.ids.add(id);
  }

  /** Whether it matters that a class was declared or registered with this id. */
  includes(javaClass: JavaClass, id: number | undefined): boolean {
    return this.classes.has(javaClass) || this.names.has(javaClass.name) || (id !== undefined && this.ids.has(id));
  }
}
