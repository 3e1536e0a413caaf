// How a codec likes its data. Peers get plain objects, and need not give class instances back.

/** For codecs that keep Maps and typed arrays. A subclass is told by a `type` property. */
export const RICH = {
  object: (_name, fields) => fields,
  member: (type, fields) => ({ type, ...fields }),
  constant: (_name, constant) => constant,
  map: (entries) => new Map(entries),
  numbers: (values) => values,
  innerList: (items) => items,
  rootList: (items) => items,
};

export const JSON_LIKE = { ...RICH, map: Object.fromEntries, numbers: (values) => Array.from(values) };

/** For codecs with a schema, whose unions wrap a value in an object that names its type. */
export const WRAPPED = {
  ...JSON_LIKE,
  member: (type, fields) => ({ [type]: fields }),
  rootList: (items) => ({ items }),
};

/** Instances of real classes. */
export function instancesOf(classes) {
  const object = (name, fields) => Object.assign(new classes[name](), fields);
  return { ...RICH, object, member: object };
}

/** Throws unless `actual` has all of `expected`'s data and sharing, and its classes too where they are not plain. */
export function checkSame(expected, actual, seen = new Map()) {
  if (typeof expected !== "object" || expected === null) {
    if (expected !== actual) throw new Error(`read ${actual} where ${expected} was written`);
  } else if (seen.has(expected)) {
    if (seen.get(expected) !== actual) throw new Error("a shared object came back as a copy");
  } else {
    seen.set(expected, actual);
    const hasClass = expected.constructor === Object || actual instanceof expected.constructor;
    if (!hasClass || actual.length !== expected.length || actual.size !== expected.size) {
      throw new Error(`a ${expected.constructor.name} came back changed`);
    }
    if (expected instanceof Map) for (const [key, value] of expected) checkSame(value, actual.get(key), seen);
    else if ("length" in expected)
      for (let index = 0; index < expected.length; index++) checkSame(expected[index], actual[index], seen);
    else for (const key of Object.keys(expected)) checkSame(expected[key], actual[key], seen);
  }
}
