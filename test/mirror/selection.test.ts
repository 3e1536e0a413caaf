import { expect, test } from "vitest";
import { mirror } from "../../src/mirror/index.js";
import { folderWith, mirrored } from "./support.js";

const folder = folderWith({
  "a/Order.java":
    "package a; public class Order extends b.Entity { java.util.List<b.Pay> pays; static class Draft {} }",
  "a/sub/Note.java": "package a.sub; class Note {}",
  "b/Entity.java": "package b; public class Entity {} class User extends Entity {}",
  "b/Pay.java": "package b; public interface Pay {} class Card implements Pay {} class Debit extends Card {}",
});
const ORDER = ["a.Order", "b.Card", "b.Debit", "b.Entity", "b.Pay"];

test.each([
  [{ root: ["a.Order"] }, ORDER],
  [{ root: ["Order"] }, ORDER],
  [{ root: ["a.Order.Draft", "a.Order$Draft"] }, ["a.Order$Draft"]],
  [{ root: ["a"] }, [...ORDER, "a.Order$Draft", "a.sub.Note"]],
  [{ root: ["a.*"] }, ORDER],
  [{ root: ["a.sub"] }, ["a.sub.Note"]],
  [{ root: ["*ote"] }, ["a.sub.Note"]],
  [{ root: ["Debit"] }, ["b.Card", "b.Debit", "b.Pay"]],
  [{ root: ["Order"], exclude: ["b"] }, ["a.Order", "b.Entity", "b.Pay"]],
  [{ root: ["Pay"], exclude: ["Card"] }, ["b.Pay"]],
  [{ exclude: ["Order", "b"] }, ["a.sub.Note"]],
])("%j selects %j", async (options, classes) => {
  expect((await mirror([folder], options)).classes.toSorted()).toEqual(classes.toSorted());
});

test("clashing names take as much of their surroundings as sets them apart", async () => {
  const text = await mirrored({
    "1.java": "package com.a.v1; class Order { class Line {} } class Line {} class Item { class Part {} }",
    "2.java": "package com.b.v1; class Order {} class Box { class Part {} }",
    "3.java": "package com.c; class Order {}",
  });
  const pairs = [...text.matchAll(/name: "(.*?)".*\nexport class (\w+)/g)].map((match) => match.slice(1));
  expect(Object.fromEntries(pairs)).toEqual({
    "com.a.v1.Item": "Item",
    "com.a.v1.Item$Part": "Item_Part",
    "com.a.v1.Line": "Line",
    "com.a.v1.Order": "a_v1_Order",
    "com.a.v1.Order$Line": "Order_Line",
    "com.b.v1.Box": "Box",
    "com.b.v1.Box$Part": "Box_Part",
    "com.b.v1.Order": "b_v1_Order",
    "com.c.Order": "c_Order",
  });
});

test("constructors run below a class written by hand, and on request", async () => {
  const files = { "A.java": "class A extends Base {} class B extends A {} class C {}" };
  const skipping = async (options) =>
    (await mirrored(files, { type: { Base: "./base.js#Base" }, ...options })).match(/\w(?=", construct: false)/g);
  expect(await skipping({})).toEqual(["C"]);
  expect(await skipping({ construct: true })).toBeNull();
});
