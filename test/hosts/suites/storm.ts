import { java, t } from "kryo-ts";
import { StormTuple } from "kryo-ts/hosts";
import { type Case, is, map, type Suite, set } from "../support/case.js";
import { jdkCases, money } from "../support/jdk-cases.js";
import { Customer, customer, Tier } from "../support/model.js";

const tuple = (values, anchors = []) =>
  Object.assign(new StormTuple(), { sourceTask: 300, streamId: 2, anchors: new Map(anchors), values });

const sent = (value, facts: Partial<Case> = {}): Case => ({ value, type: StormTuple, withClass: false, ...facts });

const anchored = tuple([customer(7, "Ada"), 2, null], [[-5n, 1n << 40n]]);
const classes = [t.date, Tier, "java.lang.Runnable", Customer];
const onlyRead = true;

const cases = {
  ...jdkCases,
  words: sent(tuple(["a", "b", "c"])),
  anchored: sent(anchored, { onlyRead }),
  containers: sent(tuple([[1n, 2n], map({ k: set(1) }), [Uint8Array.of(1), 10n]]), { onlyRead }),
  unregistered: sent(tuple([money("EUR", 250n), [1], Int32Array.of(1, -2)]), { onlyRead }),
  "unregistered alike": sent(tuple([money("EUR", 250n), null, money("CHF", 5n)])),
  tuples: { ...is([anchored]), onlyRead },
};

export const storm: Suite = {
  targets: [
    { name: "storm-2.8", host: "storm@2.8.0", kind: "storm", version: "2.8.0" },
    { name: "storm-state-2.8", host: "storm-state", kind: "storm", version: "2.8.0" },
    { name: "storm-2.6", host: "storm@2.6.4", kind: "storm", version: "2.6.4", extra: true },
    { name: "storm-state-2.6", host: "storm-state@2.6", kind: "storm", version: "2.6.4", extra: true },
  ],
  settings({ name }, setup) {
    if (!name.startsWith("storm-state")) return { classes, fallback: setup === "fallback" };
    return setup === "bare" ? { tuples: false } : { classes: [java.TreeMap, Customer], tuples: { classes } };
  },
  envelope: (_target, setup) => (setup === "stored" ? "storm-state" : undefined),
  cases: () => cases,
};
