import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileSink, writeFileAtomically } from "kryo-ts/node";
import { beforeEach } from "vitest";

/** Gives each test an empty folder. The function makes a path in it, without tidying the name as `join` would. */
export function inFolder() {
  let folder = "";
  beforeEach(() => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), "kryo-files-")));
    return () => rmSync(folder, { recursive: true });
  });
  return (name) => `${folder}/${name}`;
}

async function writeThroughSink(path, text) {
  const sink = fileSink(path);
  sink.write(Buffer.from(text));
  sink.close();
}

export const WRITERS = [
  ["writeFileAtomically", writeFileAtomically],
  ["fileSink", writeThroughSink],
];
