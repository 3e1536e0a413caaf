// Prints the rows that the same steps leave, without a cache and through two. The entities are the example's.
import "reflect-metadata";
import assert from "node:assert/strict";
import { createCache as createManager } from "cache-manager";
import { Kryo } from "kryo-ts";
import { createCache } from "./cache.js";
import { openDatabase, Post, User } from "./entities.js";

type Pass = <T>(value: T) => Promise<T>;

async function rowsAfterEdits(pass: Pass, isShort = false) {
  const database = await openDatabase();
  const { manager } = database;

  const alone = await pass(await manager.findOneByOrFail(User, { id: 1 }));
  alone.name = "Ada Lovelace";
  alone.nickname = null;
  alone.settings?.muted.add("news");
  await manager.save(alone);
  if (isShort) return database.query("select passwordHash from user");

  const [partial] = await pass(await manager.find(Post, { select: { id: true, title: true }, where: { id: 2 } }));
  await manager.save(Object.assign(partial, { title: "The engine" }));

  const loaded = await manager.findOneOrFail(User, { where: { id: 1 }, relations: { posts: true } });
  for (const post of loaded.posts ?? []) post.author = loaded;
  const graph = await pass(loaded);
  assert(graph.posts?.every(({ author }) => author === graph));
  graph.posts?.push(Object.assign(new Post(), { title: "Bernoulli" }));
  await manager.save(await pass(graph));

  const rows = {
    users: await database.query("select id, name, nickname, passwordHash, hex(settings) as settings from user"),
    posts: await database.query("select * from post order by id"),
    muted: [...((await manager.findOneByOrFail(User, { id: 1 })).settings?.muted ?? [])],
  };
  await database.destroy();
  return rows;
}

function through(kryo: Kryo): Pass {
  const cache = createManager({ stores: [createCache(kryo)] });
  return async (value) => {
    await cache.set("key", value, 600_000);
    const cached = await cache.wrap<typeof value>("key", () => assert.fail("The cache missed"));
    assert.notEqual(cached, value);
    return cached;
  };
}

const direct = await rowsAfterEdits(async (value) => value);
const cached = await rowsAfterEdits(through(new Kryo({ references: true, keepUndefined: true })));
const withNulls = await rowsAfterEdits(through(new Kryo({ references: true })), true);
console.log(JSON.stringify({ direct, cached, withNulls }));
