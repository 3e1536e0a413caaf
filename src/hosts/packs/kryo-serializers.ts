import { describe, KryoError } from "../../errors.js";
import { guavaEntries } from "./guava.js";
import { JDK_ENTRIES } from "./jdk.js";
import { JODA_ENTRIES } from "./joda.js";

/** The serializers of kryo-serializers, each under its name in Java without `Serializer`. */
export type KryoSerializers = typeof JDK_ENTRIES & typeof JODA_ENTRIES & ReturnType<typeof guavaEntries>;

/** The serializers of `de.javakaffee:kryo-serializers`, for `kryo.use`. `release` is 0.42 or, by default, 0.45. */
export function kryoSerializers(release: "0.42" | "0.45" = "0.45"): KryoSerializers {
  if (release !== "0.42" && release !== "0.45") {
    throw new KryoError("option", `The release of kryo-serializers is ${describe(release)}. Use "0.42" or "0.45".`);
  }
  return { ...JDK_ENTRIES, ...JODA_ENTRIES, ...guavaEntries(release === "0.45") };
}
