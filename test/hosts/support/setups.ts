import { t } from "kryo-ts";
import { loadEnvelope } from "kryo-ts/envelopes";
import { hostNamed } from "kryo-ts/hosts";
import { hex, unhex } from "../../support/kryo.js";
import type { Case, Target } from "./case.js";
import { SCALA_MODELS } from "./model.js";
import { suiteOf } from "./targets.js";

const OVERRIDES = {
  references: { references: true },
  untracked: { references: false },
  safe: { io: "standard" },
};

const hostOf = (target: Target, setup: string) =>
  target.host === undefined ? undefined : hostNamed(target.host, suiteOf(target).settings?.(target, setup));

/** The Kryo that matches one of the set-ups in ../jvm. */
export function kryoFor(target: Target, setup = "default", options = {}) {
  const kryo =
    hostOf(target, setup)?.create({ ...OVERRIDES[setup], ...suiteOf(target).overrides?.(target), ...options }) ??
    suiteOf(target).create(target, setup, options);
  const { Trip, Fields } = SCALA_MODELS[target.scala ?? "2.13"];
  for (const twin of [Trip, Fields]) if (!kryo.isRegistered(twin)) kryo.registerByName(twin);
  return kryo;
}

/** Writes and reads the hex of a set-up's vectors, in the envelope that it has. */
export async function peerFor(target: Target, setup: string, options = {}) {
  const kryo = kryoFor(target, setup, options);
  const layers = suiteOf(target).envelope?.(target, setup) ?? hostOf(target, setup)?.envelope;
  const envelope = layers && (await loadEnvelope(layers));
  const codec = ({ type = t.any, withClass = true }: Partial<Case>) =>
    envelope ? envelope.codec(kryo, type, { withClass }) : kryo.codec(type, { withClass });
  return {
    kryo,
    write: (value: unknown, as: Partial<Case> = {}) => hex(codec(as).write(value)),
    read: (text: string, as: Partial<Case> = {}) => codec(as).read(unhex(text)),
  };
}
