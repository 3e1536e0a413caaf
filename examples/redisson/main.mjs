// Adds a scone to the cart that Shop.java keeps in a Redisson map.
import { defineClass, t } from "kryo-ts";
import { hosts } from "kryo-ts/hosts";
import { createClient, RESP_TYPES } from "redis";

class Cart {
  items = [];
  cents = 0;
}
defineClass(Cart, { name: "com.acme.shop.Cart", fields: { items: t.list(t.string), cents: t.int } });

const url = process.argv[2];
if (!url) throw new Error("Pass the address of your Redis, as in: node main.mjs redis://127.0.0.1:6390");

const kryo = hosts.redisson().create();
const carts = kryo.codec(Cart);
const client = await createClient({ url, socket: { reconnectStrategy: false } }).connect();
// Without this, the client decodes replies as text, which destroys them.
const redis = client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer });

// Redisson encodes a map's keys too. Java's key is a Long.
const key = Buffer.from(kryo.codec(t.boxed(t.long)).write(42n));
const stored = await redis.hGet("carts", key);
const cart = stored ? carts.read(stored) : new Cart();
cart.items.push("scone");
cart.cents += 300;
await redis.hSet("carts", key, Buffer.from(carts.write(cart)));

console.log(`Node: ${cart.items.join(", ")} for ${cart.cents} cents`);
await client.close();
