// Reads an order that Java wrote, marks it as paid, adds a line, and writes it for Java.
import { readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { java, Kryo, LocalDate } from "kryo-ts";
import { Line, Order } from "./dto.js";

const [from = new URL("order.kryo", import.meta.url), to = join(tmpdir(), "paid.kryo")] = process.argv.slice(2);

// The mirrored classes bring their ids. The JDK's classes take theirs here, as in Shop.java.
const kryo = new Kryo({ version: "5.6.2", defaultSerializer: "tagged" });
kryo.register(java.ArrayList, 23);
kryo.register(java.LocalDate, 24);

const order = kryo.read(readFileSync(from), Order);
if (order === null) throw new Error("The file holds null instead of an order.");
console.log(`Order ${order.id} is ${order.status}, with ${order.lines?.length} line.`);

order.status = "PAID";
order.due = LocalDate.parse("2030-01-31");
order.lines?.push(Object.assign(new Line(), { sku: "MUG", quantity: 1, cents: 1200n }));
writeFileSync(to, kryo.write(order));
console.log(`Wrote ${to}.`);
