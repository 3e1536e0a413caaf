// What the classes as they are now would not store, or could not read.

import { checkReadable, DeclaredClass, fieldsOf, lossOf, rawType, registry } from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { classTableOf, settingsOf } from "../../internal.js";
import type { Kryo } from "../../kryo.js";
import type { Finding } from "./finding.js";
import type { Snapshot } from "./snapshot.js";

/** They are warnings, unless the Kryo is `strict`. */
export function findLosses(kryo: Kryo, { classes }: Snapshot): Finding[] {
  const [table, settings] = [classTableOf(kryo), settingsOf(kryo)];
  return registry.declared().flatMap((javaClass) => {
    if (!(javaClass instanceof DeclaredClass) || javaClass.abstract) return [];
    const { serializer = "container", fields = [] } = classes[javaClass.name] ?? {};
    const [layout = ""] = serializer.replace(/^(wrapped )+/, "").split(",");
    if (layout === "custom" || layout === "self") return [];
    const isNamed = (table.serializerOf(javaClass) ?? settings.defaultSerializer) !== undefined;
    const finding = (change: string, cure: string): Finding[] => [
      { subject: javaClass.name, change, cure, breaks: settings.strict },
    ];
    try {
      const stored = fieldsOf(javaClass).filter(({ name }) => fields.some((field) => field.name === name));
      if (layout !== "container") checkReadable(rawType(javaClass), stored);
    } catch (error) {
      if (error instanceof KryoError) return finding("cannot be written", error.reason);
      throw error;
    }
    const loss = lossOf(javaClass, layout, isNamed, fields.length === 0 ? sampleOf(javaClass) : undefined);
    return loss ? finding(loss.problem, loss.cure) : [];
  });
}

/** An instance, to see which properties the constructor makes. */
function sampleOf({ valueClass }: DeclaredClass): object | undefined {
  try {
    return Reflect.construct(valueClass, []);
  } catch {
    return undefined;
  }
}
