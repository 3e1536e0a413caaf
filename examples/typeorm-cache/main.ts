import "reflect-metadata";
import { Kryo } from "kryo-ts";
import { createCache } from "./cache.js";
import { openDatabase, User } from "./entities.js";

// TypeORM takes undefined for "not loaded" and null for "erase", so the cache has to keep them apart.
const cache = createCache(new Kryo({ references: true, keepUndefined: true }));

const database = await openDatabase();
const users = database.getRepository(User);
await cache.set("ada", await users.findOneByOrFail({ name: "Ada" }), 60_000);

const ada = (await cache.get("ada")) as User;
console.log(`A ${ada.constructor.name} with the password hash ${ada.passwordHash} and the posts ${ada.posts}`);
ada.name = "Ada Lovelace";
ada.settings?.muted.add("news");
await users.save(ada);

console.log(await database.query("select name, passwordHash from user"));
console.log(await database.query("select title, authorId from post"));
console.log((await users.findOneByOrFail({ id: ada.id })).settings);
await database.destroy();
