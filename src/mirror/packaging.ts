// Which files of a jar or folder are the application's classes, and which are its libraries.
import { ARCHIVE, type Entry } from "./class-file/jar.js";

export const MANIFEST = "META-INF/MANIFEST.MF";

const CODE = /\.(java|class)$/i;
const HIDDEN = /(^|\/)(\.|__MACOSX\/)/;
const METADATA = /(^|\/)META-INF\//;
const VERSIONED = /(?<=^|\/)META-INF\/versions\/(\d+)\//;
/** Spring Boot's jars and WARs. */
const PACKAGED = /(^|\/)(BOOT|WEB)-INF\//;
const LIBRARY = /(^|\/)(BOOT|WEB)-INF\/lib(-provided)?\//;
const LAUNCHER = /(^|\/)org\/springframework\/boot\/loader\//;

/** What a jar or folder holds. */
export interface Contents {
  /** Sources and class files. A class's variants for later releases of Java follow it. */
  readonly code: readonly Entry[];
  /** The jars that a packaged application runs with. */
  readonly libraries: readonly Entry[];
  readonly otherJars: readonly Entry[];
}

/** Whether a path in a jar or folder can matter. */
export function isJavaFile(path: string): boolean {
  return (CODE.test(path) || ARCHIVE.test(path) || path === MANIFEST) && !HIDDEN.test(path);
}

/** Sorts files by their role. With `release`, a class has only the variant which that release of Java loads. */
export function contentsOf(entries: readonly Entry[], isJar: boolean, release: number | undefined): Contents {
  const paths = new Set(entries.map(({ path }) => path));
  const isPackaged = entries.some(({ path }) => PACKAGED.test(path));
  const ordinary = entries.filter(({ path }) => !METADATA.test(path) && !(isPackaged && LAUNCHER.test(path)));
  const jars = ordinary.filter(({ path }) => {
    const [, base] = /^(.*)-(sources|javadoc)\.jar$/.exec(path) ?? [];
    return ARCHIVE.test(path) && !(base && paths.has(`${base}.jar`));
  });

  let code = [...ordinary, ...variantsIn(entries, isJar, release)].filter(({ path }) => CODE.test(path));
  if (release !== undefined) code = [...new Map(code.map((each) => [each.path.replace(VERSIONED, ""), each])).values()];
  // A jar that has both was compiled from its sources, or the sources are its resources.
  const compiled = isJar ? code.filter(({ path }) => path.endsWith(".class")) : [];
  return {
    code: compiled.length > 0 ? compiled : code,
    libraries: jars.filter(({ path }) => LIBRARY.test(path)),
    otherJars: jars.filter(({ path }) => !LIBRARY.test(path)),
  };
}

/** Java looks under META-INF/versions only if the manifest says so. A folder gets its manifest when it is packed. */
function variantsIn(entries: readonly Entry[], isJar: boolean, release = Number.POSITIVE_INFINITY): Entry[] {
  const variants = entries.filter(({ path }) => releaseOf(path) <= release);
  const manifest = variants.length > 0 ? entries.find(({ path }) => path === MANIFEST) : undefined;
  const isMultiRelease = !isJar || /^Multi-Release: true\s*$/im.test(new TextDecoder().decode(manifest?.read()));
  return isMultiRelease ? variants.sort((a, b) => releaseOf(a.path) - releaseOf(b.path)) : [];
}

/** The release of Java from which a file stands in for its namesake, or NaN. */
export function releaseOf(path: string): number {
  return Number(VERSIONED.exec(path)?.[1]);
}

/** The class that Java would look for at a path in a jar. */
export function classAt(path: string): string {
  const relative = path.replace(/^(BOOT|WEB)-INF\/classes\//, "").replace(VERSIONED, "");
  return relative.slice(0, -".class".length).replaceAll("/", ".");
}
