import { fileURLToPath } from "node:url";
import { java } from "kryo-ts";
import { loadEnvelope } from "kryo-ts/envelopes";
import { hosts, mapCacheKeys, NullValue, packMapCacheEntry, SimpleKey, unpackMapCacheEntry } from "kryo-ts/hosts";
import { readObjectStream, Throwable, writeObjectStream } from "kryo-ts/object-stream";
import { createClient, RESP_TYPES } from "redis";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { compile, runJava } from "../jvm/support/index.js";
import { hex, unhex } from "../support/kryo.js";
import { LOGIN } from "./suites/spring-login.js";
import { SAMPLE_UUID } from "./support/case.js";
import { classPathOf } from "./support/jvm.js";
import { Customer, customer, customerText, Tier } from "./support/model.js";
import { startRedis } from "./support/redis.js";
import { kryoFor } from "./support/setups.js";
import { LIVE_TARGETS, target } from "./support/targets.js";
import { rowsOf } from "./support/vectors.js";

const KEYS = ["a", "short key", "k".repeat(33), "ключ 😀", 7, 7n, Tier.box("GOLD"), SAMPLE_UUID, customer(9, "Key")];
const HOUR = 3_600_000;

let server: Awaited<ReturnType<typeof startRedis>>;
let client: ReturnType<typeof createClient>;
let redis: ReturnType<typeof withBuffers>;

const withBuffers = () => client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer });

beforeAll(async () => {
  server = await startRedis();
  client = await createClient({ url: server.url }).connect();
  redis = withBuffers();
});
beforeEach(() => redis.flushAll().then(() => {}));
afterAll(async () => {
  client?.destroy();
  await server?.stop();
});

async function expectJavasData(kryo, encode) {
  expect(kryo.read(await redis.get("java:bucket"), Customer)).toStrictEqual(customer(1, "Bucket"));

  expect((await redis.hKeys("java:map")).map(hex).sort()).toEqual(KEYS.map(encode).map(hex).sort());
  for (const [index, key] of KEYS.entries()) {
    expect(kryo.read(await redis.hGet("java:map", encode(key)))).toStrictEqual(customer(index, "Map"));
  }

  const list = await redis.lRange("java:list", 0, -1);
  expect(list.map((element) => kryo.read(element))).toStrictEqual(["text", 2n, customer(3, "List")]);
  expect(await redis.sIsMember("java:set", encode("member"))).toBe(1);

  const entry = async (key) => unpackMapCacheEntry(await redis.hGet("java:cache", encode(key)));
  expect(kryo.read((await entry("plain")).value)).toStrictEqual(customer(4, "Plain"));
  const timed = await entry("timed");
  expect([kryo.read(timed.value), timed.maxIdle]).toStrictEqual([customer(5, "Timed"), 600_000]);
  expect(hex(packMapCacheEntry(timed.value, timed.maxIdle))).toBe(hex(await redis.hGet("java:cache", encode("timed"))));
  for (const deadlines of Object.values(mapCacheKeys("java:cache"))) {
    expect(await redis.zScore(deadlines, encode("timed"))).toBeGreaterThan(Date.now());
    expect(await redis.zScore(deadlines, encode("plain"))).toBeNull();
  }

  const stored = await redis.get("java:failure");
  const thrown = kryo.read(stored, Throwable);
  expect([`${thrown}`, thrown.stackTrace[0].methodName]).toEqual(["java.lang.IllegalStateException: failed", "write"]);
  expect(hex(encode(thrown))).toBe(hex(stored));
  thrown.cause.message = "changed";
  await redis.set("java:failure", encode(thrown));
}

/** Hashed containers whose order of insertion is not Java's. */
function comparedValues({ version }) {
  const keys = (size) => Array.from({ length: size }, (_, index) => `key ${(index * 7919) % 101}`);
  const mapOf = (size) => new Map(keys(size).map((key, index) => [key, index]));
  const sizes = [0, 1, 2, 3, 6, 11, 12, 13, 24, 50];
  const hashed = sizes.flatMap((size) => [mapOf(size), new Set(keys(size)), java.ConcurrentHashMap.box(mapOf(size))]);
  // Inside a view, which Redisson hands to Java's own serialization from 3.35, the sizes of the tables count too.
  const embedded = version === "3.19.0" ? [] : hashed.map((value) => java.UnmodifiableRandomAccessList.box([value]));
  // Kryo fills a ConcurrentHashMap one entry at a time, and a large one has no order that Java would write again.
  const stable = hashed.slice(0, -1);
  return [new Map([[7n, new Set([SAMPLE_UUID, "b", "a", 2.5])]]), ...stable, ...embedded];
}

async function writeForJava(encode, compared) {
  for (const [index, value] of compared.entries()) {
    await redis.set(`node:compared:${2 * index}`, encode(value));
    for (const key of [2 * index, 2 * index + 1]) await redis.hSet("node:compared", encode(key), encode(value));
  }
  await redis.set("node:bucket", encode(customer(11, "Bucket")));
  for (const [index, key] of KEYS.entries()) await redis.hSet("node:map", encode(key), encode(customer(index, "Map")));
  await redis.rPush("node:list", ["text", 2n, customer(13, "List")].map(encode));
  await redis.sAdd("node:set", encode("member"));
  const { timeouts } = mapCacheKeys("node:cache");
  for (const [key, id, lifetime] of [
    ["plain", 14, 0],
    ["timed", 15, HOUR],
    ["expired", 16, -HOUR],
  ] as const) {
    await redis.hSet("node:cache", encode(key), Buffer.from(packMapCacheEntry(encode(customer(id, key)))));
    if (lifetime !== 0) await redis.zAdd(timeouts, { score: Date.now() + lifetime, value: encode(key) });
  }
}

test.for(LIVE_TARGETS.filter(({ kind, few }) => kind === "redisson" && !few))(
  "$name and Node share a Redis",
  async (host) => {
    const kryo = kryoFor(host);
    const encode = (value) => Buffer.from(kryo.write(value));
    const subscriber = await client.duplicate().connect();
    onTestFinished(() => subscriber.destroy());
    let announce: (message: Buffer) => void;
    const announced = new Promise<Buffer>((resolve) => {
      announce = resolve;
    });
    await subscriber.subscribe("java:topic", announce, true);

    const peer = runJava(await classPathOf(host), "hosts.RedissonPeer", { args: [`${server.port}`] });
    try {
      const message = await Promise.race([announced, peer.then((printed) => Promise.reject(new Error(printed)))]);
      expect(kryo.read(message)).toStrictEqual(customer(6, "Topic"));
      await expectJavasData(kryo, encode);
      await writeForJava(encode, comparedValues(host));
    } finally {
      await redis.publish("node:topic", encode(customer(17, "Topic")));
    }

    expect(rowsOf(await peer, "read")).toEqual([
      ["topic", customerText(17, "Topic")],
      ["bucket", customerText(11, "Bucket")],
      ["map", `[${[...KEYS.keys()].join(", ")}]`],
      ["list", `[String text, Long 2, Customer ${customerText(13, "List")}]`],
      ["set", "true"],
      ["failure", "java.io.IOException: changed"],
      ...comparedValues(host).map((_, index) => ["compared", `${2 * index}`, "true", "true", "true"]),
      ["cache", customerText(14, "plain"), customerText(15, "timed"), "null"],
      ["cache keys", "[plain, timed]"],
      ["cache expires", "false", "true"],
    ]);
  },
);

test("the compressing codecs and Node read each other's values", async () => {
  const compressors = ["LZ4Codec", "LZ4CodecV2", "SnappyCodecV2", "ZStdCodec"] as const;
  const codecs = await Promise.all(
    compressors.map(async (compressor) => {
      const host = hosts.redisson({ compressor });
      return (await loadEnvelope(host.envelope)).codec(host.create(), Customer);
    }),
  );
  for (const [index, name] of compressors.entries())
    await redis.set(`node:${name}`, Buffer.from(codecs[index].write(customer(index, name))));

  const args = [`${server.port}`, ...compressors];
  const printed = await runJava(await classPathOf(target("redisson-kryo")), "hosts.CompressingPeer", { args });
  expect(rowsOf(printed, "read")).toEqual(compressors.map((name, index) => [customerText(index, name)]));
  for (const [index, name] of compressors.entries())
    expect(codecs[index].read(await redis.get(`java:${name}`))).toStrictEqual(customer(1, name.repeat(20)));
});

test("Spring's caches and Node share keys, values and nulls", async () => {
  const kryo = kryoFor(target("spring"));
  const customers = kryo.codec(Customer);
  const encode = (value) => Buffer.from(kryo.write(value));
  const keys = [new SimpleKey("node", 2n), new SimpleKey(), "nobody"].map(encode);
  const values = [customer(1, "Node"), customer(2, "Node"), new NullValue()].map(encode);
  for (const [index, key] of keys.entries()) {
    await redis.hSet("node:plain", key, values[index]);
    await redis.hSet("node:timed", key, Buffer.from(packMapCacheEntry(values[index])));
    await redis.zAdd(mapCacheKeys("node:timed").timeouts, {
      score: Date.now() + (index === 1 ? -HOUR : HOUR),
      value: key,
    });
  }

  const printed = await runJava(await classPathOf(target("spring")), "hosts.CachePeer", { args: [`${server.port}`] });
  expect(rowsOf(printed, "read")).toEqual([
    ["node:plain", customerText(1, "Node"), customerText(2, "Node"), "null"],
    ["node:timed", customerText(1, "Node"), "miss", "null"],
  ]);
  const expected = [customer(1, "Java"), customer(2, "Java"), null];
  for (const [index, key] of keys.entries()) {
    expect(customers.read(await redis.hGet("java:plain", key))).toStrictEqual(expected[index]);
    expect(customers.read(unpackMapCacheEntry(await redis.hGet("java:timed", key)).value)).toStrictEqual(
      expected[index],
    );
    expect(await redis.zScore(mapCacheKeys("java:timed").timeouts, key)).toBeGreaterThan(Date.now());
  }
  expect(hex(await redis.hGet("java:plain", keys[2]))).toBe(hex(values[2]));
});

test("a login in Java's own serialization, as Spring Data Redis stores it, opens without Kryo", async () => {
  const kryo = kryoFor(target("spring"));
  const stored = unhex(
    (await runJava(await classPathOf(target("spring")), "hosts.SpringVectors", { args: ["plain"] })).trim(),
  );
  const login = readObjectStream(kryo, kryo.newInput(stored));
  expect(login).toStrictEqual(LOGIN);
  const output = kryo.newOutput();
  writeObjectStream(kryo, output, login);
  expect(output.toBytes()).toEqual(stored);
});

const example = (name) => fileURLToPath(new URL(`../../examples/redisson/${name}`, import.meta.url));

/** Compiles an example's Java program, and gives a function that runs it. */
async function javaExample(file, main, libraries) {
  const classPath = [await compile([example(file)], libraries), ...libraries];
  return (...args) => runJava(classPath, main, { args: [server.url, ...args] });
}

/** Runs an example's Node program, and gives the lines that it prints. */
async function nodeExample(file, ...args) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  vi.spyOn(process, "argv", "get").mockReturnValue(["node", file, server.url, ...args]);
  onTestFinished(() => void vi.restoreAllMocks());
  await import(example(file));
  return log.mock.calls.flat();
}

test("the example takes turns with Java", async () => {
  const shop = await javaExample("Shop.java", "com.acme.shop.Shop", await classPathOf(target("redisson-4.8")));
  expect(await shop()).toBe("Java: tea for 450 cents\n");
  expect(await nodeExample("main.mjs")).toEqual(["Node: tea, scone for 750 cents"]);
  expect(await shop()).toBe("Java: tea, scone, tea for 1200 cents\n");
});

test("the Spring example changes a login that Spring Session stored", async () => {
  const login = await javaExample("spring/Login.java", "com.acme.login.Login", await classPathOf(target("spring")));
  const id = (await login()).trim();
  expect(await login(id)).toBe("Java: ada has [ROLE_USER], and is no admin\n");
  expect(await nodeExample("spring/promote.mjs", id)).toEqual(["Node: ada, logged in from 127.0.0.1, is now an admin"]);
  expect(await login(id)).toBe("Java: ada has [ROLE_USER, ROLE_ADMIN], and is an admin\n");
});
