// `program store` writes the files in stored/. Without an argument, it checks that they open whole.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { instanceToPlain, plainToInstance } from "class-transformer";
import * as k from "kryo-ts";
import { DeflateSerializer, java, Kryo, KryoError, type KryoOptions, t } from "kryo-ts";
import { enableClassTransformer } from "kryo-ts/class-transformer";
import { type Host, hostNamed, hosts, packMapCacheEntry, Some, unpackMapCacheEntry } from "kryo-ts/hosts";
import { fromJson, parse, stringify, toJson } from "kryo-ts/json";
import * as files from "kryo-ts/node";
import Long from "long";
import { Address, Card, Invoice, Page } from "./dto.js";
import { Money, newOrder, newValues, Order } from "./shop.js";

async function stored(name: string, content: Uint8Array | string): Promise<Buffer> {
  if (process.argv[2] === "store") await files.writeFileAtomically(`stored/${name}`, content);
  return readFileSync(`stored/${name}`);
}

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

const newInvoice = () =>
  Object.assign(new Invoice(), {
    id: 7n,
    state: "SETTLED",
    payment: Object.assign(new Card(), { number: "4111" }),
    address: Object.assign(new Address(), { street: "Rue Haute", zip: 1000 }),
    notes: Object.assign(new Page<string>(), { items: ["a", "b"] }),
    totals: new Map([["net", k.BigDecimal.parse("9.99")]]),
    issued: k.Instant.parse("2024-02-29T10:15:30Z"),
    weeks: Int32Array.of(9),
    extra: "text",
  });

const OPTIONS: Record<string, KryoOptions> = {
  plain: {},
  interpreted: { jit: false, references: true, context: ["audit"], defaultSerializer: "field" },
  chunked: { references: true, defaultSerializer: { kind: "tagged", chunked: true, chunkSize: 16, readUnknown: true } },
  compatible: { defaultSerializer: "compatible", optimizedGenerics: false },
  version: { defaultSerializer: { kind: "version", variableLengthEncoding: false } },
  unsafe: { io: "unsafe", byteOrder: "big", limits: { maxDepth: 50, maxBytes: 10_000 } },
  "kryo-4": { version: "4.0.2" },
  "kryo-4-field": { version: "4.0.0", defaultSerializer: "field" },
};
const HOSTS: Host[] = [hosts.redisson(), hosts["redisson-3"](), hostNamed("spark-3.5"), hosts["chill-2.13"]()];

const deflating = new Kryo().use((kryo) => kryo.register(Order, new DeflateSerializer("field"), 60));
const setUps: [string, Kryo][] = [
  ...Object.entries(OPTIONS).map(([name, options]): [string, Kryo] => [name, new Kryo(options)]),
  ...HOSTS.map((host, index): [string, Kryo] => [`host-${index}`, host.create()]),
  ["deflated", deflating],
];

for (const [name, kryo] of setUps) {
  const bytes = await stored(`${name}.kryo`, kryo.write(newOrder()));
  const order: Order = kryo.read(bytes, Order);
  assert.deepEqual(order, newOrder(), name);
  assert(order.serial instanceof Long);
  assert.equal(hex(kryo.write(order)), hex(bytes), name);
  assert.equal(hex(kryo.write(newOrder())), hex(bytes), name);
}

// The set-up of kryo-ts.json.
const kryo = new Kryo({ references: true });
assert.equal(kryo.register(java.ArrayList, 40), 40);

const looped = newOrder();
looped.replaces = looped;
const values = [looped, newInvoice(), newValues()];
if (process.argv[2] === "store") await files.writeValuesToFile(kryo, "stored/values.kryo", values);
const read: unknown[] = [];
for await (const value of files.readValuesFromFile(kryo, "stored/values.kryo")) read.push(value);
assert.deepEqual(read.slice(0, 2), values.slice(0, 2));
assert.deepEqual(
  read.map((value) => hex(kryo.write(value))),
  values.map((value) => hex(kryo.write(value))),
);

const text = String(await stored("values.json", stringify(values, undefined, { kryo, indent: 1 })));
assert.equal(hex(kryo.write(parse(text))), hex(kryo.write(values)));
assert.deepEqual(toJson(values), JSON.parse(text));
assert.deepEqual(fromJson(toJson(looped, Order), Order), looped);

// The bridge wrote enums by name, which still has to be read.
enableClassTransformer(Order);
const unpriced = Object.assign(newOrder(), { total: null });
const plain = String(await stored("plain.json", JSON.stringify(instanceToPlain(unpriced))));
assert.deepEqual(plainToInstance(Order, JSON.parse(plain) as object), unpriced);

const scala = hosts["chill-2.13"]().create();
const entry = await stored("entry.bin", packMapCacheEntry(scala.write(new Some("tea")), 60));
assert.deepEqual(scala.read(unpackMapCacheEntry(entry).value), new Some("tea"));

const framing = { framing: "varint", type: Money, withClass: false } as const;
const pieces: Uint8Array[] = [];
for await (const piece of k.writeValues(kryo, [new Money(), new Money()], framing)) pieces.push(piece);
const amounts: Money[] = [];
for await (const money of k.readValues(kryo, await stored("framed.kryo", Buffer.concat(pieces)), framing))
  amounts.push(money);
assert.deepEqual(amounts, [new Money(), new Money()]);

const output = new k.Output(16, -1, kryo.streamOptions);
const chunks = new k.OutputChunked(output, 8);
chunks.writeString("longer than a chunk");
chunks.endChunk();
output.writeVarLong(2n ** 60n, true);
output.writeDoubles(Float64Array.of(0.5), 0, 1);
kryo.writeObject(output, new Money());
kryo.codec(t.list(t.int)).writeTo(output, [1, 2]);
const input = kryo.newInput(await stored("stream.bin", output.toBytes()));
const chunked = new k.InputChunked(input);
assert.equal(chunked.readString(), "longer than a chunk");
chunked.nextChunk();
assert.deepEqual([input.readVarLong(true), ...input.readDoubles(1)], [2n ** 60n, 0.5]);
assert.deepEqual(kryo.readObject(input, Money), new Money());
assert.deepEqual(kryo.readClassAndObject(input), [1, 2]);
assert(input.end());

assert.deepEqual(kryo.copy(looped), looped);
assert.equal(kryo.copyShallow(looped).lines, looped.lines);
assert.deepEqual(kryo.unpack(structuredClone(kryo.pack(looped)), Order), looped);
assert.deepEqual(new Kryo(kryo.options).options, { references: true });
assert.deepEqual(
  kryo.findUnregistered([new Money()]).map(({ name }) => name),
  ["shop.Money"],
);
assert.equal(kryo.read(kryo.write(Object.assign(new Order(), { placed: undefined })), Order).placed, null);
assert(kryo.read(kryo.write(t.short.box(1)), t.any.exact) instanceof k.Box);

const cut = kryo.tryRead(kryo.write(looped).subarray(0, 9), Order);
assert(!cut.ok && cut.error instanceof KryoError);
assert.equal(cut.error.code, "truncated");
assert.throws(() => new Kryo().write(looped), { code: "cycle" });
assert.throws(() => kryo.write(Object.assign(new Order(), { checksum: 0.5 })), {
  code: "out-of-range",
  path: "Order.checksum",
});

console.log(`${setUps.length} set-ups`);
