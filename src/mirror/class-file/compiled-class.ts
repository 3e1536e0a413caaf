import { KryoError } from "../../errors.js";
import type { Library, LibraryClass } from "../library.js";
import type { ClassModel, Constant, Visibility } from "../model.js";
import { MirrorError } from "../problems.js";
import { ScalaSignature } from "../scala/signature.js";
import { scalaSignatureOf } from "./annotations.js";
import { constantsOf, modelOf, visibilityOf } from "./read-class.js";
import { type ClassFile, readClassFile, readHeader } from "./structure.js";

/** A class file, which is read when something is asked of it. */
export class CompiledClass implements LibraryClass {
  readonly name: string;
  readonly isSource = false;
  private readonly read: () => Uint8Array;
  private readonly path: string;
  private readonly library: Library;
  private supertypeNames: readonly string[] | undefined;
  private parsed: ClassFile | undefined;
  private resolved: { model: ClassModel | undefined } | undefined;
  private signature: ScalaSignature | undefined;

  constructor(name: string, read: () => Uint8Array, path: string, library: Library) {
    this.name = name;
    this.read = read;
    this.path = path;
    this.library = library;
  }

  /** Throws now if the file is damaged. */
  check(): void {
    this.use(() => {});
  }

  get visibility(): Visibility {
    return this.use(visibilityOf);
  }

  supertypes(): readonly string[] {
    // The search for subclasses asks this of every class, so nothing more is kept.
    this.supertypeNames ??= this.located(() => {
      const { superclass, interfaces } = this.parsed ?? readHeader(this.read());
      return superclass === undefined ? interfaces : [superclass, ...interfaces];
    });
    return this.supertypeNames;
  }

  declares(field: string): boolean {
    return this.use(constantsOf).has(field);
  }

  constant(field: string): Constant | undefined {
    return this.use(constantsOf).get(field);
  }

  model(): ClassModel | undefined {
    this.resolved ??= this.use((file) => ({
      model: file.name === this.name ? modelOf(file, this.path, (outermost) => this.signatureOf(outermost)) : undefined,
    }));
    return this.resolved.model;
  }

  /** Scala describes all classes of a top-level definition in one of their files. */
  private signatureOf(outermost: string): ScalaSignature | undefined {
    const holder = outermost === this.name ? this : this.library.get(outermost);
    if (!(holder instanceof CompiledClass)) return undefined;
    holder.signature ??= holder.use((file) => new ScalaSignature(scalaSignatureOf(file)));
    return holder.signature;
  }

  private use<T>(action: (file: ClassFile) => T): T {
    return this.located(() => {
      this.parsed ??= readClassFile(this.read());
      return action(this.parsed);
    });
  }

  private located<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (error instanceof MirrorError || !(error instanceof KryoError)) throw error;
      throw new MirrorError([{ place: { file: this.path }, message: error.message }], error.code);
    }
  }
}
