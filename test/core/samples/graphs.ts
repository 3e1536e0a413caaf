import { Serializable, Tag, t } from "kryo-ts";
import { change, make } from "./shop.js";

@Serializable({ name: "core.Graphs$Node" })
export class Node {
  @Tag(1, t.string) name = null;
  @Tag(
    2,
    t.ref(() => Node),
  )
  next = null;
  @Tag(3, t.list(t.ref(() => Node))) children = null;
  @Tag(
    4,
    t.map(
      t.string,
      t.ref(() => Node),
    ),
  )
  index = null;
  @Tag(5, t.set(t.ref(() => Node))) peers = null;
}

export const Named = t.interface("core.Graphs$Named");

@Serializable({ name: "core.Graphs$Shape", abstract: true })
export abstract class Shape {
  @Tag(1, t.string) label = null;
}

@Serializable({ name: "core.Graphs$Circle", implements: [Named] })
export class Circle extends Shape {
  @Tag(2, t.float) radius = 0;
}

@Serializable({ name: "core.Graphs$Ring", final: true })
export class Ring extends Circle {
  @Tag(3, t.float) hole = 0;
}

@Serializable({ name: "core.Graphs$Square", construct: false })
export class Square extends Shape {
  @Tag(2, t.int) side = 0;
}

@Serializable({ name: "core.Graphs$Point", final: true })
export class Point {
  @Tag(1, t.int) x = 0;
  @Tag(2, t.int) y = 0;
}

@Serializable({ name: "core.Graphs$Drawing" })
export class Drawing {
  @Tag(1, Shape) main = null;
  @Tag(2, t.list(Shape)) shapes = null;
  @Tag(3, Named) named = null;
  @Tag(4, Point) origin = null;
  @Tag(5, Circle) circle = null;
}

@Serializable({ name: "core.Graphs$Empty" })
export class Empty {}

class Early {
  @Tag(70000, t.byte) b = 1;
  @Tag(128, t.byte) Z = 2;
  @Tag(-1, t.byte) é = 3;
}

@Serializable({ name: "core.Graphs$Größe" })
class Size extends Early {
  @Tag(0, t.byte) a = 4;
  @Tag(127, t.byte) _c = 5;
  @Tag(3, t.byte) $d = 6;
  @Tag(2, t.byte) a10 = 7;
  @Tag(1, t.byte) a9 = 8;
  @Tag(4, t.byte, { name: "constructor" }) zMaker = 9;
}

export const node = (name, fields = {}) => make(Node, { name, ...fields });
export const circle = (radius) => make(Circle, { label: "round", radius });
export const square = (side) => make(Square, { side });

export function cycles() {
  const [root, left, right] = ["root", "left", "right"].map((name) => node(name));
  root.children = [left, right, root];
  left.children = root.children;
  left.next = right;
  right.next = left;
  right.index = new Map(Object.entries({ a: root, b: right }));
  right.peers = new Set([right]);
  return root;
}

export function drawing() {
  const [main, named] = [square(3), circle(1.5)];
  const shapes = [named, null, main, new Ring()];
  const origin = make(Point, { x: -1, y: 300 });
  return make(Drawing, { main, shapes, named, origin, circle: make(Ring, { hole: 0.25 }) });
}

export const samples = {
  cycles: { value: cycles },
  "list that holds itself": { value: () => change([], (list) => list.push(list)) },
  "map that holds itself": { value: () => change(new Map(), (map) => map.set("me", map)) },
  "references beyond one byte": {
    value() {
      const many = Array.from({ length: 130 }, () => new Empty());
      return [...many, ...many.slice(120)];
    },
  },
  "objects without fields": { value: () => [new Empty(), new Empty()] },
  subclasses: { value: drawing },
  "subclasses in turn": {
    value: () => [circle(1), square(2), null, new Ring(), circle(3)].map((main) => make(Drawing, { main })),
  },
  "one subclass in a list": { value: () => make(Drawing, { shapes: [square(1), null, square(2)] }) },
  "order of fields": { value: () => new Size() },
};
