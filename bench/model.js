// The benchmark's classes, described once. Every codec's schema, and the TypeScript and Java sources, come from here.
// A type is a name, { list }, { map } with string keys, { nullable }, or { oneOf: baseClass } for any class of a family.
// A class that is `byName` has no id and is not final, as is usual with Redisson.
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

const fieldsTyped = (type, names) => Object.fromEntries(names.split(" ").map((name) => [name, type]));

const TWEET_CLASSES = {
  User: {
    fields: {
      id: "long",
      ...fieldsTyped("string", "name screenName location description createdAt imageUrl"),
      url: { nullable: "string" },
      ...fieldsTyped("int", "followers friends listed statuses"),
      ...fieldsTyped("boolean", "verified isProtected"),
    },
  },
  Hashtag: { fields: { text: "string", indices: { list: "int" } } },
  Link: { fields: { ...fieldsTyped("string", "url expandedUrl"), indices: { list: "int" } } },
  Tweet: {
    fields: {
      ...fieldsTyped("string", "id createdAt text source lang"),
      inReplyTo: { nullable: "string" },
      user: "User",
      hashtags: { list: "Hashtag" },
      links: { list: "Link" },
      ...fieldsTyped("int", "retweets favorites"),
      truncated: "boolean",
    },
  },
  Timeline: { fields: { tweets: { list: "Tweet" } } },
};

const POSITION = { list: "double" };

const GEO_CLASSES = {
  Geometry: { fields: {} },
  Point: { base: "Geometry", fields: { coordinates: POSITION } },
  LineString: { base: "Geometry", fields: { coordinates: { list: POSITION } } },
  Polygon: { base: "Geometry", fields: { coordinates: { list: { list: POSITION } } } },
  Feature: { fields: { id: "string", properties: { map: "string" }, geometry: { oneOf: "Geometry" } } },
  Features: { fields: { features: { list: "Feature" } } },
};

const CATALOG_CLASSES = {
  Money: { byName: true, fields: { cents: "long", currency: "string" } },
  Variant: { byName: true, fields: { sku: "string", stock: "int", price: "Money" } },
  Product: {
    byName: true,
    fields: {
      ...fieldsTyped("long", "id updated"),
      ...fieldsTyped("string", "title summary"),
      rating: "double",
      tags: { list: "string" },
      attributes: { map: "string" },
      variants: { list: "Variant" },
    },
  },
  CatalogPage: { byName: true, fields: { query: "string", total: "int", products: { list: "Product" } } },
};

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
  Report: {
    fields: { sensor: "string", url: "string", time: "long", ...fieldsTyped("double", "latitude longitude value") },
  },
  Reports: { fields: { items: { list: "Report" } } },
  ...TWEET_CLASSES,
  ...GEO_CLASSES,
  ...CATALOG_CLASSES,
};

/** A class's `[name, type]` pairs, inherited ones first. */
export const fieldsOf = (name) =>
  name ? [...fieldsOf(CLASSES[name].base), ...Object.entries(CLASSES[name].fields)] : [];

/** A base class and its subclasses. */
export const familyOf = (base) => Object.keys(CLASSES).filter((name) => name === base || CLASSES[name].base === base);

export const idOf = (name) => 20 + [...Object.keys(ENUMS), ...Object.keys(CLASSES)].indexOf(name);
