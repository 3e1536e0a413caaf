// `pipeTo` is the judge: each ending is run through both, and they must agree.
import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { pipeValues } from "kryo-ts";
import { expect, test } from "vitest";
import { kryo } from "./model.js";

const failure = new Error("gone");

const ENDINGS = {
  "the source ends": { after: ({ source }) => source.close() },
  "the source fails": { after: ({ source }) => source.error(failure) },
  "the destination fails while the source is idle": { after: ({ sink }) => sink.error(failure) },
  "the destination has failed already": { before: ({ sink }) => sink.error(failure) },
  "the destination is closed already": { before: ({ writable }) => writable.close() },
  "a write fails": { write: () => Promise.reject(failure) },
  "closing fails": { after: ({ source }) => source.close(), close: () => Promise.reject(failure) },
};

async function ending(pipe, { before, after, write, close }) {
  const calls = [];
  const ends = {};
  const named = (reason) => (reason === failure ? "the failure" : reason?.name);
  const record = (call, action) => (argument) => calls.push([call, named(argument)]) && action?.();
  const readable = new ReadableStream({ start: (source) => Object.assign(ends, { source }), cancel: record("cancel") });
  ends.writable = new WritableStream({
    start: (sink) => Object.assign(ends, { sink }),
    write: record("write", write),
    close: record("close", close),
    abort: record("abort"),
  });
  await before?.(ends);
  if (!before) ends.source.enqueue(1);
  const result = pipe(readable, ends.writable).then(() => "done", named);
  while (calls.length === 0) await sleep(1);
  after?.(ends);
  return { result: await result, calls, locked: [readable.locked, ends.writable.locked] };
}

test.for(Object.keys(ENDINGS))("pipeValues ends as pipeTo does when %s", async (name) => {
  const expected = await ending((readable, writable) => readable.pipeTo(writable), ENDINGS[name]);
  expect(await ending((readable, writable) => pipeValues(kryo, readable, writable), ENDINGS[name])).toEqual(expected);
});

test("a failed destination ends the wait for a Node stream or a generator", async () => {
  async function* stuck() {
    yield 1;
    await new Promise(() => {});
  }
  const stream = new PassThrough({ objectMode: true });
  stream.write(1);
  for (const values of [stream, stuck()]) {
    const destination = new WritableStream({ write: (_, sink) => void setTimeout(() => sink.error(failure)) });
    await expect(pipeValues(kryo, values, destination)).rejects.toBe(failure);
  }
  expect(stream.destroyed).toBe(true);
});
