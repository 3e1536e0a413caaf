// What decorators have said, kept where every copy of this package in the process finds it.

/** All that was said of one class. */
export interface ClassRecord {
  /** What is known of each field, by property. */
  readonly fields: Map<string, object>;
  /** The decorated methods, by name. */
  readonly afterRead: Map<unknown, Hook>;
  readonly beforeWrite: Map<unknown, Hook>;
  /** The arguments of `defineClass`, for another copy to repeat. */
  declaration?: readonly [valueClass: object, definition: object];
}

/** Code of the user's that runs for each instance. */
export type Hook = (object: never) => unknown;

const RECORDS = Symbol.for("kryo-ts.records");
const shared = globalThis as { [RECORDS]?: WeakMap<object, ClassRecord> };

/** The record under a class's prototype, or under the metadata object that standard decorators get. */
export function findRecord(key: object): ClassRecord | undefined {
  return shared[RECORDS]?.get(key);
}

export function recordOf(key: object): ClassRecord {
  const record = findRecord(key) ?? { fields: new Map(), afterRead: new Map(), beforeWrite: new Map() };
  if (!shared[RECORDS]) Object.defineProperty(shared, RECORDS, { value: new WeakMap() });
  shared[RECORDS]?.set(key, record);
  return record;
}
