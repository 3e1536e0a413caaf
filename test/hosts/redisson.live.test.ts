import { fileURLToPath } from "node:url";
import { t } from "kryo-ts";
import { mapCacheKeys, packMapCacheEntry, unpackMapCacheEntry } from "kryo-ts/hosts";
import { createClient, RESP_TYPES } from "redis";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { compile, runJava } from "../jvm/support/index.js";
import { failure, hex } from "../support/kryo.js";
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

  const unmodifiable = await redis.get("java:unmodifiable");
  expect(failure(() => kryo.read(unmodifiable, t.list(t.string))).message).toMatch(/Java's own serialization/);
}

async function writeForJava(encode) {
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

test.for(LIVE_TARGETS.filter(({ kind }) => kind === "redisson"))("$name and Node share a Redis", async (host) => {
  const kryo = kryoFor(host);
  const encode = (value) => Buffer.from(kryo.write(value));
  const subscriber = await client.duplicate().connect();
  onTestFinished(() => subscriber.destroy());
  let announce: (message: Buffer) => void;
  const announced = new Promise<Buffer>((resolve) => {
    announce = resolve;
  });
  await subscriber.subscribe("java:topic", announce, true);

  const java = runJava(await classPathOf(host), "hosts.RedissonPeer", { args: [`${server.port}`] });
  try {
    const message = await Promise.race([announced, java.then((printed) => Promise.reject(new Error(printed)))]);
    expect(kryo.read(message)).toStrictEqual(customer(6, "Topic"));
    await expectJavasData(kryo, encode);
    await writeForJava(encode);
  } finally {
    await redis.publish("node:topic", encode(customer(17, "Topic")));
  }

  expect(rowsOf(await java, "read")).toEqual([
    ["topic", customerText(17, "Topic")],
    ["bucket", customerText(11, "Bucket")],
    ["map", `[${[...KEYS.keys()].join(", ")}]`],
    ["list", `[String text, Long 2, Customer ${customerText(13, "List")}]`],
    ["set", "true"],
    ["cache", customerText(14, "plain"), customerText(15, "timed"), "null"],
    ["cache keys", "[plain, timed]"],
    ["cache expires", "false", "true"],
  ]);
});

test("the example takes turns with Java", async () => {
  const example = (name) => fileURLToPath(new URL(`../../examples/redisson/${name}`, import.meta.url));
  const libraries = await classPathOf(target("redisson-4.8"));
  const classPath = [await compile([example("Shop.java")], libraries), ...libraries];
  const shop = () => runJava(classPath, "com.acme.shop.Shop", { args: [server.url] });
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  vi.spyOn(process, "argv", "get").mockReturnValue(["node", "main.mjs", server.url]);
  onTestFinished(() => void vi.restoreAllMocks());

  expect(await shop()).toBe("Java: tea for 450 cents\n");
  await import(example("main.mjs"));
  expect(log.mock.calls).toEqual([["Node: tea, scone for 750 cents"]]);
  expect(await shop()).toBe("Java: tea, scone, tea for 1200 cents\n");
});
