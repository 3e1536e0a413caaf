import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readValues, t } from "kryo-ts";
import { loadEnvelope } from "kryo-ts/envelopes";
import { readValuesFromFile, writeValuesToFile } from "kryo-ts/node";
import { expect, onTestFinished, test } from "vitest";
import { runJava } from "../jvm/support/index.js";
import { sparkJobClassPath } from "./support/jvm.js";
import { SCALA_MODELS } from "./support/model.js";
import { kryoFor } from "./support/setups.js";
import { target } from "./support/targets.js";
import { rowsOf } from "./support/vectors.js";

const SETUPS = ["default", "safe", "registered"];
const COUNT = 3000;
const ids = Array.from({ length: COUNT }, (_, id) => id);

async function readPartitions(kryo, folder, type) {
  const records = [];
  for (const name of readdirSync(folder)
    .filter((file) => file.startsWith("part-"))
    .sort()) {
    for await (const record of readValuesFromFile(kryo, join(folder, name), { type })) records.push(record);
  }
  return records;
}

async function readCheckpoint(kryo, folder, isCompressed, type) {
  if (!isCompressed) return readPartitions(kryo, folder, type);
  const lz4 = await loadEnvelope("lz4-block");
  const records = [];
  for (const name of ["part-00000", "part-00001"]) {
    for await (const record of readValues(kryo, [lz4.unwrap(readFileSync(join(folder, name)))], { type }))
      records.push(record);
  }
  return records;
}

test.for(["spark-3.5", "spark-4.3"])("a job on %s exchanges partitions with Node", async (name) => {
  const host = target(name);
  const { scala, Trip, trip } = SCALA_MODELS[host.scala];
  const folder = mkdtempSync(join(tmpdir(), "kryo-ts-spark-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const setup of SETUPS) {
    mkdirSync(join(folder, setup, "from-node"), { recursive: true });
    writeFileSync(join(folder, setup, "cell"), kryoFor(host, setup).write(trip(4)));
    for (const part of [0, 1]) {
      const trips = ids.filter((id) => id % 2 === part).map(trip);
      await writeValuesToFile(kryoFor(host, setup), join(folder, setup, "from-node", `part-${part}.kryo`), trips);
    }
  }

  const printed = await runJava(await sparkJobClassPath(host), "SparkJob", { args: [folder, `${COUNT}`] });

  expect(rowsOf(printed, "read")).toEqual(SETUPS.map((setup) => [setup, `${COUNT}`]));
  for (const setup of SETUPS) {
    const read = (output, type) => readPartitions(kryoFor(host, setup), join(folder, setup, output), type);
    expect(await read("trips", Trip)).toEqual(ids.map(trip));

    const printedFor = (kind) => rowsOf(printed, kind).find(([each]) => each === setup)[1];
    const checkpoint = await readCheckpoint(kryoFor(host, setup), printedFor("checkpoint"), name !== "spark-3.5", Trip);
    expect(checkpoint).toEqual(ids.slice(0, 10).map(trip));
    expect(kryoFor(host, setup).read(Buffer.from(printedFor("cell"), "hex"), Trip)).toEqual(trip(5));

    const sumOf = (key) => BigInt(ids.filter((id) => id % 4 === key).reduce((sum, id) => sum + id));
    const sums = new Map([0, 1, 2, 3].map((key) => [BigInt(key), sumOf(key)]));
    expect(new Map(await read("sums", scala.tuple(t.long, t.long)))).toEqual(sums);

    const groups = Object.fromEntries(await read("groups", scala.tuple(t.string, scala.iterable(Trip))));
    expect(Object.keys(groups).sort()).toEqual(["Card(4111)", "Cash"]);
    expect(groups.Cash.toSorted((a, b) => Number(a.id - b.id))).toEqual(ids.filter((id) => id % 3 === 0).map(trip));
    expect(groups["Card(4111)"]).toHaveLength((COUNT * 2) / 3);
  }
});
