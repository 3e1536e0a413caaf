/** This copy of the library, by the names under which a module imports it. */
export const ENTRY_POINTS = {
  "kryo-ts": () => import("../../index.js"),
  "kryo-ts/node": () => import("../node/index.js"),
  "kryo-ts/json": () => import("../json/index.js"),
  "kryo-ts/hosts": () => import("../hosts/index.js"),
  "kryo-ts/envelopes": () => import("../envelopes/index.js"),
  "kryo-ts/object-stream": () => import("../object-stream/index.js"),
} satisfies Record<string, () => Promise<Record<string, unknown>>>;
