// What a write does to the things that a path can name, on the real file system.
import { execFileSync } from "node:child_process";
import { getEventListeners } from "node:events";
import {
  chmodSync,
  closeSync,
  constants,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { readFile } from "node:fs/promises";
import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { writeFileAtomically } from "kryo-ts/node";
import { describe, expect, test, vi } from "vitest";
import { inFolder, WRITERS } from "./folder.js";

const at = inFolder();
const read = (name) => readFileSync(at(name), "utf8");
const names = (name = "") => readdirSync(at(name)).sort();

describe.for(WRITERS)("%s", ([, write]) => {
  test("goes up from the folder that a link names, in the path and in a link's own text", async () => {
    mkdirSync(at("releases/1"), { recursive: true });
    symlinkSync("releases/1", at("current"));
    symlinkSync("current/../linked.bin", at("relative"));
    symlinkSync(at("relative"), at("absolute"));
    for (const name of ["state.bin", "linked.bin"]) writeFileSync(at(name), "unrelated");
    for (const text of ["created", "replaced"]) {
      for (const path of ["current/../state.bin", "absolute"]) await write(at(path), text);
      expect(["releases/state.bin", "releases/linked.bin"].map(read)).toEqual([text, text]);
    }
    expect(["state.bin", "linked.bin"].map(read)).toEqual(["unrelated", "unrelated"]);
    expect(names("releases")).toEqual(["1", "linked.bin", "state.bin"]);
  });

  test.for([
    ["missing/../file", "ENOENT"],
    ["file/../file", "ENOTDIR"],
    ["file/", /ENOTDIR|EISDIR/],
    ["new/", /ENOENT|EISDIR/],
    ["loop", "ELOOP"],
    [".", "EISDIR"],
  ])("refuses %s as the system does", async ([path, code]) => {
    writeFileSync(at("file"), "old");
    symlinkSync("loop", at("loop"));
    await expect(write(at(path), "new")).rejects.toMatchObject({
      code: "io",
      cause: { code: expect.stringMatching(code) },
    });
    expect([names(), read("file")]).toEqual([["file", "loop"], "old"]);
  });

  test("writes through a link whose text is not UTF-8, and not to the name that it decodes to", async () => {
    writeFileSync(at("caf\ufffd"), "unrelated");
    const name = Buffer.from("caf\xe9", "latin1");
    const path = Buffer.concat([Buffer.from(at("")), name]);
    symlinkSync(name, at("link"));
    for (const text of ["created", "new"]) await write(at("link"), text);
    expect(readFileSync(path, "utf8")).toBe("new");
    rmSync(path);
    mkdirSync(path);
    await write(at("link/file"), "inside");
    expect([read("link/file"), read("caf\ufffd"), names().length]).toEqual(["inside", "unrelated", 3]);
  });

  test("keeps the whole mode, and gives a new file the usual one", async () => {
    writeFileSync(at("old"), "old");
    const usual = statSync(at("old")).mode;
    chmodSync(at("old"), 0o4751);
    for (const name of ["old", "new"]) await write(at(name), "new");
    expect([statSync(at("old")).mode & 0o7777, statSync(at("new")).mode]).toEqual([0o4751, usual]);
  });

  test("leaves the old content to a hard link", async () => {
    writeFileSync(at("file"), "old");
    linkSync(at("file"), at("backup"));
    await write(at("file"), "new");
    expect(["file", "backup"].map(read)).toEqual(["new", "old"]);
  });

  test.for(["a", "r+"])("goes on where a descriptor opened with %s is, and leaves it open", async (flags) => {
    writeFileSync(at("log"), "");
    const descriptor = openSync(at("log"), flags);
    symlinkSync(`/dev/fd/${descriptor}`, at("stdout"));
    writeSync(descriptor, "before ");
    await write(at("stdout"), "new ");
    writeSync(descriptor, "after");
    closeSync(descriptor);
    expect(read("log")).toBe("before new after");
    await expect(write("/dev/fd/987654", "")).rejects.toMatchObject({ cause: { code: "ENOENT" } });
  });

  test("writes a FIFO in place, and closes it", async () => {
    execFileSync("mkfifo", [at("fifo")]);
    const reader = openSync(at("fifo"), constants.O_RDONLY | constants.O_NONBLOCK);
    await write(at("fifo"), "new");
    const buffer = Buffer.alloc(9);
    expect([readSync(reader, buffer), readSync(reader, buffer), lstatSync(at("fifo")).isFIFO()]).toEqual([3, 0, true]);
    closeSync(reader);
  });
});

describe("writeFileAtomically", () => {
  test("waits for the readers of FIFOs, and for room in them, without holding the event loop or its threads", async () => {
    const fifos = Array.from({ length: 6 }, (_, index) => at(`fifo${index}`));
    execFileSync("mkfifo", fifos);
    const text = "0123456789".repeat(30_000);
    const writing = Promise.all(fifos.map((fifo) => writeFileAtomically(fifo, text)));
    await sleep(5);
    for (const fifo of fifos) expect((await readFile(fifo, "utf8")) === text).toBe(true);
    await writing;
  });

  test("stops waiting for a FIFO's reader when it is aborted", async () => {
    execFileSync("mkfifo", [at("fifo")]);
    const writing = writeFileAtomically(at("fifo"), "new", { signal: AbortSignal.timeout(5) });
    await expect(writing).rejects.toMatchObject({ name: "TimeoutError" });
  });

  test("keeps its temporary file private, and removes it at once when it is aborted", async () => {
    writeFileSync(at("file"), "old");
    const [source, controller, reason] = [new PassThrough(), new AbortController(), new Error("enough")];
    source.write("new");
    const writing = writeFileAtomically(at("file"), source, { signal: controller.signal });
    await vi.waitFor(() => expect(read(names()[0])).toBe("new"));
    expect(statSync(at(names()[0])).mode & 0o777).toBe(0o600);
    controller.abort(reason);
    expect(names()).toEqual(["file"]);
    await expect(writing).rejects.toBe(reason);
    expect([read("file"), source.destroyed]).toEqual(["old", true]);
  });

  test("closes its source when the path fails, and passes on a failure of the source while it waits", async () => {
    const [unused, failing, failure] = [new PassThrough(), new PassThrough(), new Error("reset")];
    await expect(writeFileAtomically(at("no/file"), unused)).rejects.toMatchObject({ code: "io" });
    expect(unused.destroyed).toBe(true);
    execFileSync("mkfifo", [at("fifo")]);
    const outcome = writeFileAtomically(at("fifo"), failing).catch((error) => error);
    failing.destroy(failure);
    await sleep(5);
    expect([await readFile(at("fifo"), "utf8"), await outcome]).toEqual(["", failure]);
  });

  test("leaves no listener on a signal that lives on", async () => {
    const { signal } = new AbortController();
    await writeFileAtomically(at("file"), "new", { signal });
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("refuses a piece that is neither text nor bytes", async () => {
    await expect(writeFileAtomically(at("file"), ["a", 1])).rejects.toMatchObject({ code: "wrong-type" });
    expect(names()).toEqual([]);
  });
});
