import { java, t } from "kryo-ts";
import { hostNamed } from "kryo-ts/hosts";
import { Customer, SCALA_MODELS, Tier } from "./model.js";
import type { Target } from "./targets.js";

const OVERRIDES = {
  references: { references: true },
  untracked: { references: false },
  safe: { io: "standard" },
};

function settingsOf({ kind, scala, coreOnly }: Target, setup: string) {
  if (kind === "kryonet") return { classes: [Customer, Tier, t.date, java.ArrayList, t.array(t.int), "[F"] };
  if (setup === "allowed") {
    return {
      classes: [
        "java.util.Date",
        Tier,
        "java.lang.String",
        java.ArrayList,
        java.UUID,
        "java.lang.Runnable",
        "com.acme.Customer",
      ],
    };
  }
  if (setup === "early") {
    const wrapped = `scala.collection.mutable.${scala === "2.12" ? "WrappedArray" : "ArraySeq"}`;
    const others = ["scala.Enumeration$Val", "scala.collection.immutable.Nil$", "scala.collection.mutable.ArrayBuffer"];
    return { classes: [`${wrapped}$ofRef`, `${wrapped}$ofInt`, ...others] };
  }
  if (setup !== "registered") return coreOnly ? { coreOnly } : {};
  return {
    classes: [SCALA_MODELS[scala].Trip, "java.lang.Runnable", "com.acme.Stop"],
    register(kryo) {
      kryo.register(java.UUID);
      kryo.register(Customer, 60);
      kryo.register(t.bytes);
      kryo.register(Tier);
    },
  };
}

/** The Kryo that matches one of the set-ups in ../jvm. */
export function kryoFor(target: Target, setup = "default", options = {}) {
  const kryo = hostNamed(target.host, settingsOf(target, setup)).create({ ...OVERRIDES[setup], ...options });
  const { Trip, Fields } = SCALA_MODELS[target.scala ?? "2.13"];
  for (const twin of [Trip, Fields]) if (!kryo.isRegistered(twin)) kryo.registerByName(twin);
  return kryo;
}
