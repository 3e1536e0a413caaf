// Each peer with the fastest settings that its documentation gives. Only the process that times one imports it.
import { createRequire } from "node:module";
import { deserialize, serialize } from "node:v8";
import { instancesOf, JSON_LIKE, RICH, WRAPPED } from "./forms.js";
import { CLASSES, ENUMS, familyOf, fieldsOf } from "./model.js";

const constantAsNumber = (name, constant) => ENUMS[name].indexOf(constant);
const hasTypedArray = ({ root }) => root === "Ints" || root === "Doubles";
const writeJson = (value) => Buffer.from(JSON.stringify(value));
const readJson = (bytes) => JSON.parse(bytes.toString());

function requireNative(module) {
  if (!module.isNativeAccelerationEnabled) throw new Error("its native add-on is not installed");
  return module;
}

const msgpackr =
  (bundleStrings) =>
  async ({ cyclic, root }) => {
    const { Packr } = requireNative(await import("msgpackr"));
    const moreTypes = cyclic || hasTypedArray({ root });
    const packr = new Packr({
      structures: [],
      maxSharedStructures: 256,
      moreTypes,
      structuredClone: cyclic,
      bundleStrings,
    });
    return { form: RICH, write: (value) => packr.pack(value), read: (bytes) => packr.unpack(bytes) };
  };

async function cborX({ cyclic }) {
  const { Encoder } = requireNative(await import("cbor-x"));
  const encoder = new Encoder({ structures: [], structuredClone: cyclic });
  return { form: RICH, write: (value) => encoder.encode(value), read: (bytes) => encoder.decode(bytes) };
}

async function avsc({ root }) {
  const { default: avro } = await import("avsc");
  const defined = new Set();
  const schema = (type) => {
    if (type.list) return { type: "array", items: schema(type.list) };
    if (type.map) return { type: "map", values: schema(type.map) };
    if (type.nullable) return ["null", schema(type.nullable)];
    if (type.oneOf) return familyOf(type.oneOf).map(schema);
    if (type.endsWith("[]")) return schema({ list: type.slice(0, -2) });
    if (defined.has(type) || !(type in CLASSES || type in ENUMS)) return type;
    defined.add(type);
    if (type in ENUMS) return { type: "enum", name: type, symbols: ENUMS[type] };
    return { type: "record", name: type, fields: fieldsOf(type).map(([name, each]) => ({ name, type: schema(each) })) };
  };
  const type = avro.Type.forSchema(schema(root), { wrapUnions: "auto" });
  // A value that overflows this buffer is encoded twice.
  avro.Type.__reset(64 << 20);
  return { form: WRAPPED, write: (value) => type.toBuffer(value), read: (bytes) => type.fromBuffer(bytes) };
}

async function protobufjs({ root }) {
  const { default: protobuf } = await import("protobufjs");
  protobuf.util.Long = null;
  protobuf.configure();
  const SCALARS = {
    int: "sint32",
    long: "sint64",
    boolean: "bool",
    "int[]": "repeated sint32",
    "double[]": "repeated double",
  };
  const wrappers = [];
  const declare = (type) => {
    if (type.nullable) return `optional ${declare(type.nullable)}`;
    // A list in a list needs a message around it.
    if (type.list?.list) return `repeated List${wrappers.push(declare(type.list))}`;
    if (type.list) return `repeated ${declare(type.list)}`;
    if (type.map) return `map<string, ${declare(type.map)}>`;
    return type.oneOf ? `Any${type.oneOf}` : (SCALARS[type] ?? type);
  };
  const members = (pairs) => pairs.map(([name, type], index) => `${declare(type)} ${name} = ${index + 1};`).join(" ");
  const source = [
    'syntax = "proto3";',
    ...Object.entries(ENUMS).map(
      ([name, all]) => `enum ${name} { ${all.map((each, index) => `${each} = ${index};`).join(" ")} }`,
    ),
    ...Object.keys(CLASSES).flatMap((name) => [
      `message ${name} { ${members(fieldsOf(name))} }`,
      `message Any${name} { oneof value { ${members(familyOf(name).map((each) => [`is${each}`, each]))} } }`,
    ]),
    ...wrappers.map((field, index) => `message List${index + 1} { ${field} items = 1; }`),
  ];
  const type = protobuf.parse(source.join("\n"), { keepCase: true }).root.lookupType(root);
  const form = {
    ...WRAPPED,
    constant: constantAsNumber,
    member: (name, fields) => ({ [`is${name}`]: fields }),
    innerList: WRAPPED.rootList,
  };
  return { form, write: (value) => type.encode(value).finish(), read: (bytes) => type.decode(bytes) };
}

async function fory({ root, cyclic = false }) {
  const { default: Fury, Type } = createRequire(import.meta.url)("@furyjs/fury");
  // Its int64 reads as a bigint, so a double is its fastest way to carry these longs.
  const SCALARS = {
    int: "int32",
    long: "double",
    boolean: "bool",
    "int[]": "intTypedArray",
    "double[]": "doubleTypedArray",
  };
  const defined = new Set();
  const schema = (type) => {
    if (type.list) return Type.array(schema(type.list));
    if (type.map) return Type.map(Type.string(), schema(type.map));
    if (type.nullable) return schema(type.nullable);
    // Its oneof cannot be an array's element.
    if (type.oneOf)
      return Type.object(
        `Any${type.oneOf}`,
        Object.fromEntries(familyOf(type.oneOf).map((name) => [name, schema(name)])),
      );
    if (type in ENUMS) return Type.enum(Object.fromEntries(ENUMS[type].map((name, index) => [name, index])));
    if (!(type in CLASSES)) return Type[SCALARS[type] ?? type]();
    if (defined.has(type)) return Type.object(type);
    defined.add(type);
    return Type.object(type, Object.fromEntries(fieldsOf(type).map(([name, each]) => [name, schema(each)])));
  };
  const codec = new Fury({ refTracking: cyclic, useSliceString: true }).registerSerializer(schema(root));
  const form = { ...WRAPPED, constant: constantAsNumber, map: RICH.map };
  return { form, write: codec.serialize, read: codec.deserialize };
}

async function classTransformer({ root }) {
  await import("reflect-metadata");
  const { Type, instanceToPlain, plainToInstance } = await import("class-transformer");
  const classes = { Line: class {}, Address: class {}, Order: class {}, Orders: class {} };
  for (const [name, owner] of Object.entries(classes)) {
    for (const [field, type] of fieldsOf(name)) {
      const nested = classes[type.list ?? type];
      if (nested) Type(() => nested)(owner.prototype, field);
    }
  }
  return {
    form: instancesOf(classes),
    write: (value) => writeJson(instanceToPlain(value)),
    read: (bytes) => plainToInstance(classes[root], readJson(bytes)),
  };
}

const isTypedTree = ({ cyclic, root }) => !cyclic && root !== undefined;
const onInts = ({ root }) => root === "Ints";

/** `copiesMemory` tells the workloads on which a peer writes text or ints as they lie in memory, not as UTF-8 or varints. */
export const PEERS = {
  msgpackr: { create: msgpackr(false), copiesMemory: onInts },
  // Bundled strings are faster on some data and slower on other, so both run.
  "msgpackr:bundled": { create: msgpackr(true), runs: (workload) => !hasTypedArray(workload) && !workload.scale },
  "cbor-x": { create: cborX, copiesMemory: onInts },
  avsc: { create: avsc, runs: isTypedTree },
  protobufjs: { create: protobufjs, runs: isTypedTree },
  fory: { create: fory, runs: ({ root }) => root !== undefined, copiesMemory: onInts },
  "v8.serialize": {
    create: () => ({ form: RICH, write: serialize, read: deserialize }),
    copiesMemory: (workload) => onInts(workload) || workload.root === "Texts",
  },
  json: { create: () => ({ form: JSON_LIKE, write: writeJson, read: readJson }), runs: ({ cyclic }) => !cyclic },
  "class-transformer": { create: classTransformer, runs: ({ root, fresh }) => root === "Orders" && !fresh },
};
