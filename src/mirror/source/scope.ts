import type { Library, LibraryClass } from "../library.js";
import { type ClassRef, mapType, packageOf, qualify, type TypeRef } from "../model.js";
import type { ClassSyntax, SourceFile } from "./syntax.js";

/** Where names can lead. */
export interface World {
  readonly library: Library;
  /** Whether a class is known without having been read, as those of the JDK are. */
  isKnown(name: string): boolean;
}

/** A class whose declaration surrounds a name. */
export interface Enclosing {
  readonly name: string;
  readonly syntax: ClassSyntax;
  /** Its members are in scope in its body, but not in its `extends` clause, bounds or annotations. */
  readonly inBody: boolean;
}

/** Java's rules for what a name means at one place in a source. */
export class Scope {
  private readonly world: World;
  private readonly file: SourceFile;
  /** Innermost first. */
  private readonly enclosing: readonly Enclosing[];

  constructor(world: World, file: SourceFile, enclosing: readonly Enclosing[] = []) {
    this.world = world;
    this.file = file;
    this.enclosing = enclosing;
  }

  enter(enclosing: Enclosing): Scope {
    return new Scope(this.world, this.file, [enclosing, ...this.enclosing]);
  }

  /** `type` with binary names and variables. A name that leads nowhere stays as it was spelled or imported. */
  resolve(type: TypeRef): TypeRef {
    return mapType(type, (named) => {
      const isVariable = named.kind === "variable" || this.inClasses(named.name) === VARIABLE;
      return isVariable ? { kind: "variable", name: named.name } : this.resolveClass(named);
    });
  }

  className(dotted: string): string {
    const [first = "", ...rest] = dotted.split(".");
    const start = this.simpleName(first);
    return (start === undefined ? this.qualifiedName(dotted) : this.descend(start, rest)) ?? dotted;
  }

  /** The class that declares the field that a name such as `Tags.ID` or `ID` means. */
  ownerOfField(dotted: string): LibraryClass | undefined {
    const field = dotted.slice(dotted.lastIndexOf(".") + 1);
    const { library } = this.world;
    const owners = dotted.includes(".")
      ? [this.className(packageOf(dotted))]
      : [...this.enclosing.filter(({ inBody }) => inBody).map(({ name }) => name), ...this.staticImportsOf(field)];
    const candidates = owners.flatMap((owner) => library.lineage(owner)).map((name) => library.get(name));
    return candidates.find((candidate) => candidate?.declares(field));
  }

  private resolveClass(type: ClassRef): ClassRef {
    return { ...type, name: this.className(type.name) };
  }

  private simpleName(name: string): string | undefined {
    const near = this.inClasses(name);
    if (typeof near === "string") return near;
    for (const single of this.file.imports) {
      if (single.wildcard || !single.name.endsWith(`.${name}`)) continue;
      const found = this.qualifiedName(single.name);
      // A static import may name a field or a method instead.
      if (found !== undefined || !single.static) return found ?? single.name;
    }
    const sibling = qualify(this.file.packageName, name);
    return this.exists(sibling) ? sibling : this.onDemand(name);
  }

  private inClasses(name: string): string | typeof VARIABLE | undefined {
    for (const { name: owner, syntax, inBody } of this.enclosing) {
      if (inBody && syntax.members.some((member) => member.name === name)) return `${owner}$${name}`;
      if (syntax.typeParameters.some((parameter) => parameter.name === name)) return VARIABLE;
      const inherited = inBody ? this.member(owner, name) : undefined;
      if (inherited !== undefined) return inherited;
    }
    return undefined;
  }

  private onDemand(name: string): string | undefined {
    const sources = this.file.imports.filter(({ wildcard }) => wildcard).map((wildcard) => wildcard.name);
    for (const source of [...sources, "java.lang"]) {
      const owner = this.qualifiedName(source);
      const found = owner === undefined ? qualify(source, name) : this.member(owner, name);
      if (found !== undefined && this.exists(found) && this.isVisible(found)) return found;
    }
    return undefined;
  }

  private staticImportsOf(field: string): string[] {
    const imports = this.file.imports.filter((candidate) => candidate.static);
    const singles = imports.filter(({ name, wildcard }) => !wildcard && name.endsWith(`.${field}`));
    const owners = [
      ...singles.map(({ name }) => packageOf(name)),
      ...imports.filter(({ wildcard }) => wildcard).map(({ name }) => name),
    ];
    return owners.map((owner) => this.qualifiedName(owner) ?? owner);
  }

  /** Only the classes that exist can tell where a package's name ends. */
  private qualifiedName(dotted: string): string | undefined {
    const parts = dotted.split(".");
    for (let length = 2; length <= parts.length; length++) {
      const top = parts.slice(0, length).join(".");
      const found = this.descend(top, parts.slice(length));
      if (this.exists(found)) return found;
    }
    return undefined;
  }

  private descend(start: string, members: readonly string[]): string {
    return members.reduce((owner, name) => this.member(owner, name) ?? `${owner}$${name}`, start);
  }

  /** A member class, declared or inherited. */
  private member(owner: string, name: string): string | undefined {
    if (this.exists(`${owner}$${name}`)) return `${owner}$${name}`;
    const inherited = this.world.library.lineage(owner).map((ancestor) => `${ancestor}$${name}`);
    return inherited.find((candidate) => this.exists(candidate) && this.isVisible(candidate));
  }

  private exists(name: string): boolean {
    return this.world.library.get(name) !== undefined || this.world.isKnown(name);
  }

  private isVisible(name: string): boolean {
    const visibility = this.world.library.get(name)?.visibility ?? "public";
    return visibility === "public" || (visibility === "package" && packageOf(name) === this.file.packageName);
  }
}

const VARIABLE = Symbol("type variable");
