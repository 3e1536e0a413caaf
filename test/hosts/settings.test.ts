import { readFileSync } from "node:fs";
import { defineClass, java, Kryo, t } from "kryo-ts";
import { hostNamed, hosts, mapCacheKeys, packMapCacheEntry, Some, scala213, unpackMapCacheEntry } from "kryo-ts/hosts";
import { describe, expect, test } from "vitest";
import { failure, hex, unhex } from "../support/kryo.js";
import { TARGETS } from "./support/targets.js";

describe("the table of hosts", () => {
  test.for(Object.keys(hosts))("%s has vectors, plain options, and a registrar that does what create does", (name) => {
    const host = hostNamed(name);
    expect(host.name).toBe(name);
    expect(TARGETS.flatMap(({ host, kind }) => [host?.split("@")[0], kind])).toContain(name);
    const assembled = new Kryo(JSON.parse(JSON.stringify(host.options))).use(host.registrar);
    expect(assembled.reserve()).toBe(host.create().reserve());
    expect(assembled.write(1.5)).toEqual(host.create({ io: undefined }).write(1.5));
  });

  test.for(Object.keys(hosts))("%s sets up a strict Kryo", (name) => {
    const early = name.startsWith("spark") ? ["scala.Enumeration$Val"] : [];
    const kryo = hostNamed(name, { classes: [java.ArrayList, t.date, ...early] }).create({ strict: true });
    expect(kryo.read(kryo.write([new Date(5)]))).toEqual([new Date(5)]);
  });

  test.for([
    [() => hostNamed("hessian"), /Use one of redisson, /],
    [() => hostNamed("kryonet@2.22"), /Leave out the release/],
    [() => hostNamed("spark@3.4.4"), /from 3.5.0 to 4.3/],
    [() => hostNamed("spark@4.4"), /from 3.5.0 to 4.3/],
    [() => hostNamed("spark@latest"), /from 3.5.0 to 4.3/],
    [() => hostNamed("flink@1.19"), /from 1.20.0 to 2/],
    [() => hostNamed("dubbo@3"), /from 2.7.0 to 2.7/],
    [() => hostNamed("spark@"), /from 3.5.0 to 4.3/],
    [() => hostNamed("constructor"), /Use one of redisson, /],
    [() => hostNamed("redisson", { coreOnly: true }), /has no option "coreOnly"/],
    [() => hosts.kryonet({ classes: "com.acme.A" as never }), /classes takes an array/],
    [() => hosts.kryonet({ register: [] as never }), /register takes a function/],
  ] as const)("refuses a wrong name or setting (%#)", ([action, message]) => {
    expect(failure(action)).toMatchObject({ code: "option", message: expect.stringMatching(message) });
  });

  test.for([
    ["spark@3", "spark-3.5"],
    ["spark@3.5.10", "spark-3.5"],
    ["spark@4.0.0-preview2", "spark-4.0"],
    ["spark@4.1", "spark-4.1"],
    ["spark@4.2.1", "spark-4.2"],
    ["spark@4", "spark-4.3"],
  ])("%s is %s", ([name, same]) => {
    expect(hostNamed(name)).toMatchObject({ name, options: hostNamed(same).options });
    expect(hostNamed(name).create().reserve()).toBe(hostNamed(same).create().reserve());
  });

  test("hosts write fields, even those that have tags", () => {
    const Tagged = defineClass(class Tagged {}, { name: "a.T", fields: { count: { tag: 1, type: t.int } } });
    const bytes = hosts
      .redisson()
      .create()
      .write(Object.assign(new Tagged(), { count: 3 }));
    expect(hex(bytes)).toBe("0100612ed406");
  });
});

test("JetCache's hosts find the one whose encoder wrote some bytes", () => {
  const host = hostNamed("jetcache@2.7.8");
  expect(host.writerOf(unhex("4a953a8200"))).toMatchObject({
    name: "jetcache-kryo4@2.7.8",
    envelope: "magic:4a953a82",
  });
  expect(hosts["jetcache-kryo4"]().writerOf(unhex("f6e0a5c000")).name).toBe("jetcache");
  expect(host.writerOf(unhex("00"))).toBe(host);
});

describe("other instances of Kryo", () => {
  for (const host of Object.values(hosts)) host().create();

  test("know none of the hosts' classes", () => {
    const kryo = new Kryo({ version: 4 });
    const vector2 = hosts["chill-2.13"]().create().write(Array(40).fill(1), scala213.vector(t.int));
    expect(failure(() => kryo.read(vector2)).code).toBe("unknown-class");
    expect(failure(() => kryo.write(new Some(1))).message).toMatch(/Create the Kryo with a chill or Spark host/);
  });

  test("write plain containers as the JDK's, and leave Scala's names to the user", () => {
    const kryo = new Kryo();
    expect(String(Buffer.from(kryo.write([new Set(), new Map()])))).toMatch(/ArrayLis.*HashSe.*HashMa/s);
    const Own = defineClass(class Own {}, { name: "scala.Some", fields: { value: t.int } });
    expect(kryo.read(kryo.write(Object.assign(new Own(), { value: 1 })))).toBeInstanceOf(Own);
  });
});

describe("an application's classes", () => {
  test("take one id each, whether they are declared or not", () => {
    const next = (classes) => hosts["spark-4"]({ classes }).create().reserve();
    expect(next(["a.Missing", "[La.Missing;", "a.Missing", "scala.Tuple2", java.UUID])).toBe(next([]) + 2);
  });

  test("are the only ones that Redisson then allows", () => {
    const kryo = hosts.redisson({ classes: [java.ArrayList] }).create();
    expect(failure(() => kryo.write([new Set()])).code).toBe("unregistered-class");
  });
});

describe("entries of an RMapCache", () => {
  const packed = "00000000804f2241 0200000000000000 0254";

  test("are the idle time, the length and the value", () => {
    expect(packMapCacheEntry(unhex("0254"), 600_000)).toEqual(unhex(packed));
    expect(unpackMapCacheEntry(unhex(`ff${packed}`).subarray(1))).toEqual({ value: unhex("0254"), maxIdle: 600_000 });
  });

  test.for([
    [() => unpackMapCacheEntry(unhex("0254")), "malformed"],
    [() => unpackMapCacheEntry(unhex(`${packed}00`)), "malformed"],
    [() => unpackMapCacheEntry("text" as never), "wrong-type"],
    [() => packMapCacheEntry("text" as never), "wrong-type"],
    [() => packMapCacheEntry(unhex("0254"), -1), "out-of-range"],
  ] as const)("refuse what is none (%#)", ([action, code]) => {
    expect(failure(action).code).toBe(code);
  });

  test("keep their deadlines in the cluster slot of the cache", () => {
    expect(mapCacheKeys("carts").timeouts).toBe("redisson__timeout__set:{carts}");
    expect(mapCacheKeys("{shop}:carts").idleTimeouts).toBe("redisson__idle__set:{shop}:carts");
  });
});

test("the Spark guide shows the Scala that the live test runs", () => {
  const text = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
  expect(text("../../docs/spark.md")).toContain(text("jvm/spark-job/KryoFiles.scala"));
});
