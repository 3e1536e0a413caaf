// What cannot be seen in the files afterwards, or needs a system that misbehaves. The calls are real unless a test says so.
import * as fs from "node:fs";
import { basename } from "node:path";
import { fileSink, fileSource } from "kryo-ts/node";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { inFolder, WRITERS } from "./folder.js";

/** `faults[name]` stands in for a call, in its blocking and its other form. It gets the real one first. */
const system = vi.hoisted(() => ({ faults: {}, open: new Map(), log: [] }));

vi.mock("node:fs", async (original) => {
  const real = await original();
  const mocked = { ...real };
  for (const name of ["open", "close", "read", "write", "fsync", "rename", "fchown", "access", "stat"]) {
    const call = (...args) => {
      const blocking = real[`${name}Sync`];
      const result = system.faults[name] ? system.faults[name](blocking, ...args) : blocking(...args);
      if (name === "open") system.open.set(result, args[0]);
      if (name === "close") system.open.delete(args[0]);
      if (name === "fsync" || name === "rename") system.log.push([name, system.open.get(args[0]) ?? args[1]]);
      return result;
    };
    mocked[`${name}Sync`] = call;
    mocked[name] = (...args) => {
      const done = args.pop();
      Promise.resolve()
        .then(() => call(...args))
        .then((result) => done(null, result), done);
    };
  }
  return mocked;
});

const at = inFolder();
const failure = (code) => Object.assign(new Error(`${code}: it failed, call 'path'`), { code });
const failing = (code) => () => {
  throw failure(code);
};
const contents = () => fs.readdirSync(at("")).map((name) => fs.readFileSync(at(name), "utf8"));
const steps = () =>
  system.log.map(
    ([call, path]) =>
      `${call} ${basename(path).replace(/^\.?kryo-(files)?.*/, (_, folder) => (folder ? "folder" : "draft"))}`,
  );

/** Changes what the system says of the file, such as its owner, which needs no root. */
function pretend(facts) {
  system.faults.stat = (stat, ...args) => Object.assign(stat(...args), facts);
}

beforeEach(() => {
  Object.assign(system, { faults: {}, open: new Map(), log: [] });
  fs.writeFileSync(at("file"), "old");
});

afterEach(() => expect([...system.open.values()], "files left open").toEqual([]));

describe.for(WRITERS)("%s", ([, writeTo]) => {
  const write = (text = "new text") => writeTo(at("file"), text);
  const expectFailure = (code) =>
    expect(write()).rejects.toMatchObject({ code: "io", message: `Cannot write "${at("file")}": ${code}: it failed.` });

  test("syncs the file, renames it, and syncs the folder", async () => {
    await write();
    expect(steps()).toEqual(["fsync draft", "rename file", "fsync folder"]);
  });

  test("goes on after a write that takes some of the bytes, or none yet", async () => {
    let calls = 0;
    system.faults.write = (real, descriptor, bytes, offset, length, position) =>
      ++calls % 2 ? failing("EAGAIN")() : real(descriptor, bytes, offset, Math.min(length, 3), position);
    await write();
    expect([contents(), calls]).toEqual([["new text"], 6]);
  });

  test("pauses between its tries while a pipe is full", async () => {
    let [calls, until] = [0, undefined];
    system.faults.write = (real, ...args) => {
      until ??= performance.now() + 20;
      calls++;
      return performance.now() < until ? failing("EAGAIN")() : real(...args);
    };
    await write();
    expect(calls).toBeLessThan(12);
  });

  test.for([
    ["access", "EACCES"],
    ["open", "EROFS"],
    ["write", "ENOSPC"],
    ["fsync", "EIO"],
    ["rename", "EIO"],
  ])("leaves the old file when %s fails with %s", async ([call, code]) => {
    system.faults[call] = failing(code);
    await expectFailure(code);
    expect(contents()).toEqual(["old"]);
  });

  test("reports a folder that fails to sync, unless the system cannot sync folders", async () => {
    const failFolder = (code) => {
      system.faults.fsync = (real, descriptor) =>
        fs.fstatSync(descriptor).isDirectory() ? failing(code)() : real(descriptor);
    };
    failFolder("EINVAL");
    await write();
    failFolder("EIO");
    await expectFailure("EIO");
    system.faults = {
      open: (real, path, flags, mode) => (flags === "r" ? failing("EACCES")() : real(path, flags, mode)),
    };
    await write("last");
    expect(contents()).toEqual(["last"]);
  });

  test.for([{ uid: 4321n }, { gid: 4321n }])("gives the new file the old one's %o before its mode", async (owner) => {
    const { uid, gid } = { ...fs.statSync(at("file")), ...owner };
    const calls = [];
    pretend(owner);
    system.faults.fchown = (_, descriptor, ...ids) => calls.push([...ids, fs.fstatSync(descriptor).mode & 0o777]);
    await write();
    expect([calls, steps().length]).toEqual([[[Number(uid), Number(gid), 0o600]], 3]);
  });

  test.for(["dev", "ino"])("replaces no file whose %s is not that of the one that the system opens", async (key) => {
    pretend({ [key]: -1n });
    await write();
    expect([contents(), steps()]).toEqual([["new text"], []]);
  });

  test("does not ask for an owner that the file has already", async () => {
    system.faults.fchown = failing("ENOTSUP");
    await write();
    expect(steps()).toContain("rename file");
  });

  test.for([
    ["fchown", "EPERM"],
    ["rename", "EBUSY"],
  ])("copies into the file when %s fails with %s", async ([call, code]) => {
    const { ino } = fs.statSync(at("file"));
    if (call === "fchown") pretend({ uid: 4321n });
    system.faults[call] = failing(code);
    system.faults.write = (real, descriptor, bytes, offset, length, position) =>
      real(descriptor, bytes, offset, Math.min(length, 50_000), position);
    for (const text of ["0123456".repeat(30_000), "short", ""]) {
      await write(text);
      expect([contents().join("+") === text, fs.statSync(at("file")).ino, steps().at(-1)]).toEqual([
        true,
        ino,
        "fsync file",
      ]);
    }
  });

  test("leaves the old bytes when the disk fills during that copy", async () => {
    system.faults.rename = failing("EBUSY");
    system.faults.write = (real, descriptor, bytes, offset, length, position) =>
      position >= 5 ? failing("ENOSPC")() : real(descriptor, bytes, offset, Math.min(length, 1), position);
    await expectFailure("ENOSPC");
    expect(contents()).toEqual(["old"]);
  });
});

test("a sink that has failed or closed takes no more, and closes its file once", () => {
  const [failed, closed] = [fileSink(at("file")), fileSink(at("other"))];
  system.faults.write = failing("ENOSPC");
  expect(() => failed.write(Uint8Array.of(1))).toThrow("ENOSPC");
  closed.close();
  system.faults.close = failing("EBADF");
  for (const sink of [failed, closed]) {
    sink.close();
    sink.discard();
    expect(() => sink.write(Uint8Array.of(1))).toThrow("The file is closed");
  }
  expect(contents()).toEqual(["old", ""]);
});

test("a source waits for a pipe, closes its own file once, and leaves a descriptor open", () => {
  let calls = 0;
  system.faults.read = (real, ...args) => (calls++ < 2 ? failing("EAGAIN")() : real(...args));
  const descriptor = fs.openSync(at("file"), "r");
  for (const source of [fileSource(at("file")), fileSource(descriptor)]) {
    expect(source.read(new Uint8Array(9))).toBe(3);
    source.close();
    source.close();
  }
  system.faults.read = failing("EIO");
  expect(() => fileSource(descriptor).read(new Uint8Array(1))).toThrow(
    `Cannot read file descriptor ${descriptor}: EIO`,
  );
  fs.closeSync(descriptor);
});
