import { hostNamed } from "kryo-ts/hosts";
import type { Target } from "./case.js";
import { SCALA_MODELS } from "./model.js";
import { suiteOf } from "./targets.js";

const OVERRIDES = {
  references: { references: true },
  untracked: { references: false },
  safe: { io: "standard" },
};

/** The Kryo that matches one of the set-ups in ../jvm. */
export function kryoFor(target: Target, setup = "default", options = {}) {
  const kryo = hostNamed(target.host, suiteOf(target).settings?.(target, setup)).create({
    ...OVERRIDES[setup],
    ...options,
  });
  const { Trip, Fields } = SCALA_MODELS[target.scala ?? "2.13"];
  for (const twin of [Trip, Fields]) if (!kryo.isRegistered(twin)) kryo.registerByName(twin);
  return kryo;
}
