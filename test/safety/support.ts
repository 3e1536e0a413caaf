import { Kryo, Serializable, Tag, t } from "kryo-ts";

export const SERIALIZERS = {
  field: "field",
  tagged: "tagged",
  version: "version",
  compatible: "compatible",
  record: "record",
  "chunked tagged": { kind: "tagged", chunked: true, readUnknown: true },
  "chunked compatible": { kind: "compatible", chunked: true },
};

const OLD = ["2.21", "3", "4"].flatMap((version) =>
  ["field", "compatible"].map((kind) => [`${kind} of Kryo ${version}`, { version, defaultSerializer: kind }]),
);

/** Every object serializer, with and without generated code, as `[name, options]`. */
export const SETUPS = [
  ...Object.entries(SERIALIZERS).map(([name, defaultSerializer]) => [name, { defaultSerializer }]),
  ...OLD,
].flatMap(([name, options]) => [true, false].map((jit) => [`${name}, jit ${jit}`, { ...options, jit }]));

export const UNLIMITED = { maxDepth: Infinity, maxElements: Infinity, maxEmptyElements: Infinity };

/** A writer that lets through what a reader should refuse. */
export const lenient = (options = {}) => new Kryo({ ...options, limits: UNLIMITED });

@Serializable({ name: "safety.Link", id: 30 })
export class Link {
  @Tag(1, t.any) left = null;
  @Tag(2, t.any) right = null;
}

@Serializable({ name: "safety.Empty", id: 31, final: true, serializer: "field" })
export class Empty {}

export const link = (left = null, right = null) => Object.assign(new Link(), { left, right });

/** `wrap` applied `depth` times. */
export function nest(depth, wrap, innermost = null) {
  let value = innermost;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

export function bytesOf(write, kryo = new Kryo()) {
  const output = kryo.newOutput();
  write(output, kryo);
  return output.toBytes();
}

@Serializable({ name: "safety.User", id: 33 })
export class User {
  @Tag(1, t.int) id = 0;
  @Tag(2, t.list(t.ref(() => User))) friends = [];
}

/** Users with ten friends each, which a depth-first walk passes almost all at once. */
export function socialGraph(size, userClass = User) {
  const users = Array.from({ length: size }, (_, id) => Object.assign(new userClass(), { id, friends: [] }));
  let seed = 1;
  for (const { friends } of users) {
    while (friends.length < 10) {
      seed = (seed * 48271) % 0x7fffffff;
      friends.push(users[seed % size]);
    }
  }
  return users;
}
