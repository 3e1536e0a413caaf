import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { KryoError } from "../errors.js";
import { CompiledClass } from "./class-file/compiled-class.js";
import { ARCHIVE, type Entry, readJar } from "./class-file/jar.js";
import { readHeader } from "./class-file/structure.js";
import type { Origin } from "./library.js";
import { classAt, contentsOf, isJavaFile } from "./packaging.js";
import { MirrorError, type Problem } from "./problems.js";
import { parseSource } from "./source/parse.js";
import type { World } from "./source/scope.js";
import { classesOf } from "./source/source-class.js";

/** A zip of an EAR of a WAR of jars. */
const MAX_NESTING = 4;

const NOT_JAVA =
  "This is no Java source, class file or jar. Kryo's data does not describe its classes: give their jar, and the data as --sample.";

/** Whether a path is a folder, or is named like a file that `mirror` reads. */
export function isJavaInput(path: string): boolean {
  return /\.(java|class)$/i.test(path) || ARCHIVE.test(path) || isFolder(path);
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/** How files are read. */
export interface ReadOptions {
  readonly encoding?: string | undefined;
  readonly release?: number | undefined;
  /** Whether a folder of jars serves as a class path, even among the inputs. */
  readonly onDemand?: boolean | undefined;
}

/** Reads files into a library, and goes on after a bad one. */
export class InputReader {
  /** What could not be read. */
  readonly problems: Problem[] = [];
  private readonly world: World;
  private readonly options: ReadOptions;

  constructor(world: World, options: ReadOptions) {
    this.world = world;
    this.options = options;
  }

  async read(path: string, origin: Origin): Promise<void> {
    await this.attempt(path, async () => {
      if (!isFolder(path)) return this.readFile(readFileSync(path), path, origin, 0);
      await this.readEntries(await this.filesIn(path, "", new Set()), join(path, "/"), origin, 0);
    });
  }

  private async filesIn(root: string, prefix: string, visited: Set<string>): Promise<Entry[]> {
    const folder = join(root, prefix);
    const entries: Entry[] = [];
    await this.attempt(folder, async () => {
      if (visited.size === visited.add(realpathSync(folder)).size) return;
      for (const name of readdirSync(folder).sort()) {
        const path = prefix + name;
        if (name.startsWith(".")) continue;
        if (isFolder(join(root, path)))
          for (const each of await this.filesIn(root, `${path}/`, visited)) entries.push(each);
        else if (isJavaFile(path)) entries.push({ path, read: () => readFileSync(join(root, path)) });
      }
    });
    return entries;
  }

  /** `depth` counts the jars around the entries. */
  private async readEntries(entries: Entry[], prefix: string, origin: Origin, depth: number): Promise<void> {
    const { library } = this.world;
    const { code, libraries, otherJars } = contentsOf(entries, depth > 0, this.options.release);
    const readAll = async (files: readonly Entry[], role: Origin): Promise<void> => {
      for (const { path, read } of files) {
        await this.attempt(prefix + path, () => this.readFile(read(), prefix + path, role, depth));
      }
    };
    if (origin === "classpath" && depth > 0 && areNamedByPath(code)) {
      for (const { path, read } of code)
        library.add(new CompiledClass(classAt(path), read, prefix + path, library), origin);
    } else await readAll(code, origin);
    await readAll(libraries, "classpath");
    // Beside classes, other jars are build tools and resources.
    const areWanted = code.length === 0 || (origin === "classpath" && depth === 0);
    if (areWanted) await readAll(otherJars, this.options.onDemand ? "classpath" : origin);
  }

  private async readFile(bytes: Uint8Array, file: string, origin: Origin, depth: number): Promise<void> {
    const { library } = this.world;
    if (/\.class$/i.test(file)) {
      const compiled = new CompiledClass(readHeader(bytes).name, () => bytes, file, library);
      compiled.check();
      library.add(compiled, origin);
    } else if (/\.(kts?|scala|groovy)$/i.test(file)) {
      throw new KryoError("unsupported", "Only Java is read as source. Give the class files or the jar instead.");
    } else if (
      ARCHIVE.test(file) ||
      (!/\.java$/i.test(file) && /^(PK|#!)/.test(String.fromCharCode(...bytes.subarray(0, 2))))
    ) {
      if (depth >= MAX_NESTING) throw new KryoError("limit", "This jar lies inside too many others. Unpack them.");
      await this.readEntries(readJar(bytes, isJavaFile), `${file}!/`, origin, depth + 1);
    } else {
      const source = await parseSource(bytes, file, this.options.encoding).catch((error) => {
        // Only after a failure, since a source in UTF-16 can have such bytes too.
        const isBinary = !/\.java$/i.test(file) && bytes.some((byte) => byte > 0 && byte < 9);
        throw isBinary ? new KryoError("unsupported", NOT_JAVA) : error;
      });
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

/** Whether a jar is laid out as Java needs it, judged by one class. Then the others can stay packed until needed. */
function areNamedByPath(code: readonly Entry[]): boolean {
  const probe = code.find(({ path }) => path.endsWith(".class") && !path.endsWith("module-info.class"));
  return probe !== undefined && readHeader(probe.read()).name === classAt(probe.path);
}
