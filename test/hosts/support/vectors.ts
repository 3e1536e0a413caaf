import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const vectorFile = (name: string) => fileURLToPath(new URL(`../../vectors/hosts/${name}.tsv`, import.meta.url));

/** The tab-separated lines of one kind, without that first field. */
export const rowsOf = (text: string, kind: string): string[][] =>
  text
    .split("\n")
    .filter((line) => line.startsWith(`${kind}\t`))
    .map((line) => line.split("\t").slice(1));

/** What a host had registered and what it wrote, under each of its set-ups. */
export function loadHostVectors(name: string) {
  const text = readFileSync(vectorFile(name), "utf8");
  return {
    classes: new Map(rowsOf(text, "classes").map(([setup, list]) => [setup, list.split(" ")])),
    digests: rowsOf(text, "digest").map(([size, digest]) => ({ size: Number(size), digest })),
    vectors: rowsOf(text, "vector").map(([setup, sample, hex]) => ({ setup, sample, hex })),
  };
}
