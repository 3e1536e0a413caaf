import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** One case of a suite, as the listed releases wrote it. A suite may add facts of its own. */
export interface Vector {
  readonly name: string;
  readonly versions: readonly string[];
  readonly hex: string;
  readonly [fact: string]: unknown;
}

export const vectorFile = (suite: string) => fileURLToPath(new URL(`../../vectors/${suite}.jsonl`, import.meta.url));

export const parseLines = (text: string) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The committed vectors of a suite: all of them, or those of one release. Needs no JVM. */
export function loadVectors(suite: string, version?: string): Vector[] {
  const vectors: Vector[] = parseLines(readFileSync(vectorFile(suite), "utf8"));
  return vectors.filter((vector) => version === undefined || vector.versions.includes(version));
}

/** Looks up a release's vectors by name, and throws for one that is missing. */
export function vectorsByName(suite: string, version = "5.6.2"): (name: string) => Vector {
  const vectors = new Map(loadVectors(suite, version).map((vector) => [vector.name, vector]));
  return (name) => {
    const vector = vectors.get(name);
    if (!vector) throw new Error(`Kryo ${version} wrote no vector "${name}": run npm run vectors ${suite}`);
    return vector;
  };
}
