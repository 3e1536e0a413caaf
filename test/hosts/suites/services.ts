// JetCache, Dubbo and PowerJob.
import { java, Kryo, t } from "kryo-ts";
import { CacheMessage, CacheValueHolder } from "kryo-ts/hosts";
import { JavaSerializer } from "kryo-ts/object-stream";
import { is, type Suite } from "../support/case.js";
import { jdkCases, Money } from "../support/jdk-cases.js";
import { Customer, customer, Tier } from "../support/model.js";

const held = (value, type) =>
  is(
    Object.assign(new CacheValueHolder(value), { accessTime: 1700000000000n, expireTime: 1700000060000n }),
    CacheValueHolder.of(type),
  );

const message = { sourceId: "node-1", area: "default", cacheName: "customers", type: 3, keys: [7n] };

export const jetcache: Suite = {
  targets: [
    { name: "jetcache", host: "jetcache@2.7.8", kind: "jetcache", version: "2.7.8" },
    { name: "jetcache-kryo4", host: "jetcache-kryo4", kind: "jetcache", version: "2.7.8" },
  ],
  cases: () => ({
    ...jdkCases,
    "held customer": held(customer(7, "Ada"), Customer),
    "held doubles": held([1, 2.5], t.list(t.double)),
    "held null": held(null, Customer),
    "held long text": held("x".repeat(1100), t.string),
    message: is(Object.assign(new CacheMessage(), message)),
  }),
};

export const dubbo: Suite = {
  targets: [
    { name: "dubbo-2.7", host: "dubbo@2.7.23", kind: "dubbo", version: "2.7.23" },
    { name: "dubbo-2.7.0", host: "dubbo@2.7.0", kind: "dubbo", version: "2.7.0", extra: true },
  ],
  settings: () => ({
    classes: [Customer, "java.lang.Runnable", t.date, Tier],
    register: (kryo) => kryo.addDefaultSerializer(Money, new JavaSerializer()),
  }),
  refusals: ({ version }) =>
    version === "2.7.0"
      ? Object.fromEntries(["failure", "two failures", "money and a failure"].map((sample) => [sample, /Before 2.7.4/]))
      : {},
  cases: () => ({ ...jdkCases, "view of two": is(["xx", "yy"], java.UnmodifiableRandomAccessList) }),
};

/** The recipe in docs/hosts.md. */
export const powerJob: Suite = {
  targets: [{ name: "powerjob", kind: "powerjob", version: "5.1.0" }],
  create: (_target, _setup, options) =>
    new Kryo({ version: "5.3.0", references: true, defaultSerializer: "compatible", ...options }),
  envelope: () => "padding:1024",
  cases: () => jdkCases,
};
