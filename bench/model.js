// The benchmark's classes, described once. Every codec's schema, and the TypeScript and Java sources, come from here.
// A type is a name, or { list }, { map } with string keys, or { oneOf: baseClass } for any class of a family.
import { seeded } from "./random.js";

export const ENUMS = { Status: ["NEW", "PAID", "SHIPPED", "CANCELLED"] };

const SHAPE_TYPES = ["int", "int", "long", "double", "boolean", "string", "string", { list: "string" }, { map: "int" }];

/** Ten families, each a base class with four subclasses. */
function shapeClasses() {
  const { between, pick, list } = seeded(7);
  const fields = (prefix) => Object.fromEntries(list(between(2, 5), (index) => [prefix + index, pick(SHAPE_TYPES)]));
  const family = (number) => [
    [`Base${number}`, { fields: fields(`base${number}Field`) }],
    ...list(4, (index) => [
      `Sub${number}${index}`,
      { base: `Base${number}`, fields: fields(`sub${number}${index}Field`) },
    ]),
  ];
  const lists = Object.fromEntries(list(10, (number) => [`family${number}`, { list: { oneOf: `Base${number}` } }]));
  return Object.fromEntries([...list(10, family).flat(), ["Shapes", { fields: lists }]]);
}

export const CLASSES = {
  Line: { fields: { sku: "string", quantity: "int", price: "double" } },
  Address: { fields: { street: "string", city: "string", zip: "int" } },
  Order: {
    fields: {
      id: "long",
      customer: "string",
      email: "string",
      status: "Status",
      created: "long",
      paid: "boolean",
      address: "Address",
      lines: { list: "Line" },
    },
  },
  Orders: { fields: { orders: { list: "Order" } } },
  Vertex: {
    fields: {
      id: "int",
      name: "string",
      weight: "double",
      parent: "Vertex",
      link: "Vertex",
      children: { list: "Vertex" },
    },
  },
  Texts: { fields: { items: { list: "string" } } },
  Doubles: { fields: { values: "double[]" } },
  Ints: { fields: { values: "int[]" } },
  ...shapeClasses(),
};

/** A class's `[name, type]` pairs, inherited ones first. */
export const fieldsOf = (name) =>
  name ? [...fieldsOf(CLASSES[name].base), ...Object.entries(CLASSES[name].fields)] : [];

/** A base class and its subclasses. */
export const familyOf = (base) => Object.keys(CLASSES).filter((name) => name === base || CLASSES[name].base === base);

export const idOf = (name) => 20 + [...Object.keys(ENUMS), ...Object.keys(CLASSES)].indexOf(name);
