// The twins of test/jvm/evolution, declared as plain JavaScript would.
import { defineClass, java, t } from "kryo-ts";
import { newKryo } from "../../support/kryo.js";

const classes = {};

/** Each field is `[tag, type, initial value, more options]`. */
function declare(name, fields) {
  const entries = Object.entries(fields);
  class Version {
    constructor() {
      for (const [property, [, , initial = null]] of entries) this[property] = initial;
    }
  }
  classes[name] = defineClass(Version, {
    name: `evolution.Changes$${name}`,
    fields: Object.fromEntries(entries.map(([property, [tag, type, , more]]) => [property, { tag, type, ...more }])),
  });
  return Version;
}

const person = { id: [1, t.int, 0], name: [2, t.string] };
declare("Person", person);
declare("Added", { ...person, email: [3, t.string, "none", { since: 1 }], age: [4, t.int, 18, { since: 2 }] });
declare("Renamed", { id: person.id, title: [2, t.string, "untitled"] });
declare("Retired", { ...person, id: [1, t.int, 0, { deprecated: true }] });
declare("Retyped", { ...person, id: [1, t.string, "none"] });
declare("Nulled", { name: [1, t.string, "initial"] });

const Legacy = declare("Legacy", { note: [1, t.string] });
const strings = { b: [2, t.string], c: [3, t.string], d: [4, t.string] };
declare("Strings", strings);
declare("WithList", { a: [1, t.list(t.string)], ...strings });
declare("WithNumber", { a: [1, t.int, 0], ...strings });
declare("WithTexts", { a: [1, t.list(t.string)], ...strings });
declare("WithNumbers", { a: [1, t.list(t.int)], ...strings });
declare("WithMap", { a: [1, t.map(t.string, t.int)], ...strings });
declare("WithFixedWidth", { a: [1, t.int, 0, { bind: { variableLengthEncoding: false } }], ...strings });
declare("WithUnknownClass", { a: [1, Legacy], ...strings });
declare("WithDeprecatedList", { a: [1, t.list(t.string), null, { deprecated: true }], ...strings });

const Address = declare("Address", { city: [1, t.string] });
declare("Work", { work: [2, Address] });
for (const name of ["SharedHome", "OwnHome"]) declare(name, { home: [1, Address], work: [2, Address] });

const Place = declare("Place", { floor: [1, t.int, 2] });
declare("OnePlace", { second: [2, Place] });
declare("OwnPlaces", { first: [1, Place], second: [2, Place] });

const wideTags = Array.from({ length: 36 }, (_, index) => index + 10);
const ints = (tags) => Object.fromEntries(tags.map((tag) => [`f${tag}`, [tag, t.int, 0]]));
declare("Wide", ints(wideTags));
declare("Narrow", ints(wideTags.filter((tag) => ![10, 11, 27, 45].includes(tag))));

/** A Kryo that knows one version of the class as id 11. */
export function kryoWith(name, options) {
  const kryo = newKryo(options);
  kryo.register(java.ArrayList, 10);
  kryo.register(classes[name], 11);
  kryo.register(Place, 12);
  if (name === "WithUnknownClass") kryo.register(Legacy, 13);
  return kryo;
}

/** The two sides of a vector named "Writer as Reader: …". */
export function sidesOf({ name, options }, version = "5.6.2") {
  const [writer, reader] = name.split(/ as |:/, 2).map((side) => kryoWith(side, { version, ...options }));
  return { writer, reader };
}
