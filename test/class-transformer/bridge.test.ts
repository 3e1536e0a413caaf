import "reflect-metadata";
import { Exclude, Expose, instanceToPlain, plainToInstance, Transform, Type } from "class-transformer";
import { defineClass, t } from "kryo-ts";
import { enableClassTransformer } from "kryo-ts/class-transformer";
import { expect, test } from "vitest";
import { Gift, Line, Order, PLAIN_ORDER } from "../json/model.js";
import { failure } from "../support/kryo.js";

/** A class of these fields, each given as its type, its first value and class-transformer's decorators. */
function classOf(name, fields) {
  class Subject {
    constructor() {
      for (const [property, [, value]] of Object.entries(fields)) this[property] = value;
    }
  }
  for (const [property, [, , ...decorators]] of Object.entries(fields))
    for (const decorate of decorators) decorate(Subject.prototype, property);
  const types = Object.entries(fields).map(([property, [type]]) => [property, type]);
  defineClass(Subject, { name: `bridge.${name}`, fields: Object.fromEntries(types) });
  enableClassTransformer();
  return Subject;
}

enableClassTransformer();

test("one call serves nested classes, subclasses, longs, maps and bytes", () => {
  expect(instanceToPlain(new Order())).toStrictEqual(PLAIN_ORDER);
  expect(plainToInstance(Order, { ...PLAIN_ORDER, id: "7" })).toStrictEqual(Object.assign(new Order(), { id: 7n }));
  expect(plainToInstance(Gift, [{ cents: 1 }])).toStrictEqual([Object.assign(new Gift(), { cents: 1n })]);
});

test("a second call and implicit conversion change nothing", () => {
  enableClassTransformer(Order);
  expect(plainToInstance(Order, instanceToPlain(new Order()), { enableImplicitConversion: true })).toStrictEqual(
    new Order(),
  );
});

test("@Exclude, @Expose and groups hold, in nested objects too", () => {
  const Account = classOf("Account", {
    id: [t.long, 1n, Expose({ name: "account_id" })],
    pin: [t.long, 2n, Exclude()],
    limit: [t.long, 3n, Expose({ groups: ["staff"] })],
  });
  const Bank = classOf("Bank", { accounts: [t.map(t.string, Account), new Map([["a", new Account()]])] });
  expect(instanceToPlain(new Bank())).toEqual({ accounts: { a: { account_id: "1" } } });
  expect(instanceToPlain(new Bank(), { groups: ["staff"] })).toEqual({
    accounts: { a: { account_id: "1", limit: "3" } },
  });
  const { accounts } = plainToInstance(Bank, { accounts: { b: { account_id: "9", pin: "9" } } });
  expect(accounts.get("b")).toEqual({ id: 9n, pin: 2n, limit: 3n });
});

test("a user's @Transform gets the value as it is, and has the last word", () => {
  const Price = classOf("Price", {
    hex: [
      t.long,
      255n,
      Transform(({ value }) => value.toString(16), { toPlainOnly: true }),
      Transform(({ value }) => BigInt(`0x${value}`), { toClassOnly: true }),
    ],
    oneWay: [
      t.long,
      5n,
      Transform(({ value }) => (typeof value === "bigint" ? Number(value) : value), { toPlainOnly: true }),
    ],
    grouped: [t.long, 6n, Transform(({ value }) => `${value * 2n}`, { groups: ["double"] })],
  });
  expect(instanceToPlain(new Price())).toEqual({ hex: "ff", oneWay: 5, grouped: "6" });
  expect(instanceToPlain(new Price(), { groups: ["double"] }).grouped).toBe("12");
  expect(plainToInstance(Price, { hex: "10", oneWay: 8, grouped: "1" })).toEqual({ hex: 16n, oneWay: 8n, grouped: 1n });
});

test("a user's @Type holds", () => {
  const subTypes = [{ name: "gift", value: Gift }];
  const Cart = classOf("Cart", {
    lines: [t.list(Line), [new Gift()], Type(() => Line, { discriminator: { property: "kind", subTypes } })],
  });
  const plain = instanceToPlain(new Cart());
  expect(plain).toEqual({ lines: [{ kind: "gift", sku: "tea", cents: "250", note: "for you" }] });
  expect(plainToInstance(Cart, plain).lines).toStrictEqual([new Gift()]);
});

test("a map keeps keys that class-transformer would drop", () => {
  const order = Object.assign(new Order(), {
    rates: new Map([
      ["constructor", 1],
      ["__proto__", 2],
    ]),
  });
  expect(plainToInstance(Order, instanceToPlain(order)).rates).toEqual(order.rates);
});

test("a cycle is refused, or left out with enableCircularCheck", () => {
  const order = Object.assign(new Order(), { replaces: new Order() });
  order.replaces.replaces = order;
  expect(failure(() => instanceToPlain(order))).toMatchObject({ code: "cycle", path: "Order.replaces.replaces" });
  expect(instanceToPlain(order, { enableCircularCheck: true }).replaces.replaces).toBeUndefined();
});

test("a wrong value is refused with its path", () => {
  const error = failure(() => plainToInstance(Order, { lines: [{}, { cents: "much" }] }));
  expect(error).toMatchObject({ code: "wrong-type", path: "Order.lines[1].cents" });
});
