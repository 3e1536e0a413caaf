import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { KryoError } from "../errors.js";
import { readJar } from "./class-file/jar.js";
import { type CompiledClass, readClassFile } from "./class-file/read-class.js";
import type { LibraryClass } from "./library.js";
import { supertypesOf } from "./model.js";
import { MirrorError, type Problem } from "./problems.js";
import { parseSource } from "./source/parse.js";
import type { World } from "./source/scope.js";
import { classesOf } from "./source/source-class.js";

const JAVA_FILE = /\.(java|class|jar|war|zip)$/i;
const ARCHIVE = /\.(jar|war|zip)$/i;

/** Whether a path is a folder, or is named like a file that `mirror` reads. */
export function isJavaInput(path: string): boolean {
  return JAVA_FILE.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}

/** Reads files into a library, and goes on after a bad one. */
export class InputReader {
  /** What could not be read. */
  readonly problems: Problem[] = [];
  private readonly world: World;
  private readonly encoding: string | undefined;
  private readonly visited = new Set<string>();

  constructor(world: World, encoding: string | undefined) {
    this.world = world;
    this.encoding = encoding;
  }

  /** Jars inside a folder count on the class path only: among inputs they are build tools and dependencies. */
  async read(path: string, origin: "input" | "classpath"): Promise<void> {
    await this.attempt(path, async () => {
      const real = realpathSync(path);
      if (this.visited.has(real)) return;
      this.visited.add(real);
      if (!statSync(path).isDirectory()) return this.readContent(readFileSync(path), path, origin);
      for (const name of readdirSync(path).sort()) {
        const child = join(path, name);
        const isWanted = isJavaInput(child) && (origin === "classpath" || !ARCHIVE.test(name));
        if (isWanted && !name.startsWith(".") && name !== "__MACOSX") await this.read(child, origin);
      }
    });
  }

  private async readContent(bytes: Uint8Array, file: string, origin: "input" | "classpath"): Promise<void> {
    const { library } = this.world;
    if (ARCHIVE.test(file) || (bytes[0] === 0x50 && bytes[1] === 0x4b && !JAVA_FILE.test(file))) {
      const entries = [...readJar(bytes)];
      // A jar that has both was compiled from its sources, or the sources are its resources.
      const compiled = entries.filter(([name]) => name.endsWith(".class"));
      for (const [name, content] of compiled.length > 0 ? compiled : entries) {
        await this.attempt(`${file}!/${name}`, () => this.readContent(content, `${file}!/${name}`, origin));
      }
    } else if (/\.class$/i.test(file)) {
      const compiled = readClassFile(bytes, file);
      if (compiled) library.add(compiledClass(compiled), origin);
    } else if (/\.(kts?|scala|groovy)$/i.test(file)) {
      throw new KryoError("unsupported", "Only Java is read as source. Give the class files or the jar instead.");
    } else {
      const source = await parseSource(bytes, file, this.encoding);
      for (const found of classesOf(source, this.world)) library.add(found, origin);
    }
  }

  private async attempt(file: string, action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (error instanceof MirrorError) this.problems.push(...error.problems);
      else if (error instanceof KryoError) this.problems.push({ place: { file }, message: error.message });
      else if (code === "ENOENT") this.problems.push({ place: { file }, message: "There is no such file or folder." });
      else if (syscall) this.problems.push({ place: { file }, message: `This cannot be read (${code}).` });
      else throw error;
    }
  }
}

function compiledClass({ model, visibility, constants }: CompiledClass): LibraryClass {
  return {
    name: model.name,
    visibility,
    supertypes: () => supertypesOf(model).map(({ name }) => name),
    declares: (field) => constants.has(field),
    constant: (field) => constants.get(field),
    model: () => model,
  };
}
