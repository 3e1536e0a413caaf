import Keyv from "keyv";
import { type Kryo, t } from "kryo-ts";

/** What Keyv stores for a key. */
const Entry = t.object({
  name: "Entry",
  fields: { value: { tag: 1, type: t.any }, expires: { tag: 2, type: t.optional(t.double) } },
});

/** A cache that gives instances back. Keyv's stores hold text, so the bytes go as base64. */
export function createCache(kryo: Kryo): Keyv {
  const entries = kryo.codec(Entry);
  return new Keyv({
    serialize: ({ value, expires }) => Buffer.from(entries.write({ value, expires })).toString("base64"),
    deserialize: (text) => entries.read(Buffer.from(text, "base64")) as never,
  });
}
