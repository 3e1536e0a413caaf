import { java, t } from "kryo-ts";
import { map } from "./containers.js";
import { Circle, circle, Empty, Point, Square, square } from "./graphs.js";
import { Line, Order, order } from "./shop.js";

const shapes = () => [circle(1), square(2), new Point(), new Empty()];

export const samples = {
  "ids in order": {
    value: shapes,
    register(kryo) {
      for (const type of [Square, java.ArrayList, Square, Circle]) kryo.register(type);
    },
  },
  "ids around chosen ones": {
    value: shapes,
    register(kryo) {
      kryo.register(Point, 10);
      kryo.register(Empty, 100000);
      kryo.register(Circle);
      kryo.register(Square);
      kryo.register(java.ArrayList, 126);
    },
  },
  "reserved ids": {
    value: shapes,
    register(kryo) {
      kryo.reserve();
      kryo.reserve(11, "java.lang.Thread$State");
      kryo.register(Circle);
      kryo.register(Square);
    },
  },
  "built-in ids taken over": {
    value: () => [new Point(), square(2), "text"],
    register(kryo) {
      kryo.register(Point, 0);
      kryo.register(Square, 2);
    },
  },
  "built-in class moved": {
    value: () => ["text", new Point(), 1],
    register(kryo) {
      kryo.register(Point, 1);
      kryo.register(t.string, 30);
    },
  },
  "register over a declaration": {
    value: order,
    register(kryo) {
      kryo.register(Line, undefined, "field");
      kryo.register(Order, 40, "version");
    },
  },
  "registration required": {
    value: () => [order(), new Int32Array([1]), new Date(1), map("a", 1n)],
    register(kryo) {
      for (const type of [java.ArrayList, t.array(t.int), t.date, java.HashMap]) kryo.register(type);
    },
  },
};
