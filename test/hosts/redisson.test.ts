import { defineClass, t } from "kryo-ts";
import { hostNamed, hosts, NullValue } from "kryo-ts/hosts";
import { expect, test } from "vitest";
import { SecurityContextImpl, SimpleGrantedAuthority } from "../../examples/redisson/spring/security.mjs";
import { failure, hex, unhex } from "../support/kryo.js";
import { Customer } from "./support/model.js";
import { loadHostVectors } from "./support/vectors.js";

test.for([
  ["redisson@3.19.0", "5.3.0"],
  ["redisson@3.19", "5.4.0"],
  ["redisson@3.27.2", "5.6.0"],
  ["redisson@3", "5.6.2"],
  ["redisson-kryo@3.21.0", "5.5.0"],
  ["redisson@4.8.0", "5.7.0"],
])("%s has Kryo %s", ([name, version]) => {
  expect(hostNamed(name)).toMatchObject({ name, options: { version, hashOrder: true } });
});

test.for([
  [() => hostNamed("redisson@3.18.1"), /from 3.19.0 to 4/],
  [() => hostNamed("redisson-3@3.27.2"), /Leave out the release/],
  [() => hosts.redisson({ release: "3.35.0", classes: [Customer] }), /only from Redisson 3.36/],
  [() => hosts.redisson({ compressor: "Gzip" as never }), /Use one of LZ4Codec, /],
] as const)("a wrong setting is refused (%#)", ([action, message]) => {
  expect(failure(action)).toMatchObject({ code: "option", message: expect.stringMatching(message) });
});

test("a cached null is null under any type", () => {
  const kryo = hosts.redisson().create();
  const bytes = kryo.write(new NullValue());
  for (const type of [undefined, Customer, t.string, t.list(t.string), t.boxed(t.long)])
    expect(kryo.read(bytes, type)).toBeNull();
});

test("a login gains an authority, which the user's sorted set gets in its place", () => {
  const stored = loadHostVectors("spring").vectors.find(({ sample }) => sample === "login").hex;
  const contexts = hostNamed("redisson@3.52.0").create().codec(SecurityContextImpl);
  const context = contexts.read(unhex(stored));
  const auditor = new SimpleGrantedAuthority("ROLE_AUDITOR");
  context.authentication.principal.authorities.add(auditor);

  const { authorities } = contexts.read(contexts.write(context)).authentication.principal;
  expect([...authorities].map(({ role }) => role)).toEqual(["ROLE_ADMIN", "ROLE_AUDITOR", "ROLE_USER"]);
  context.authentication.principal.authorities.delete(auditor);
  expect(hex(contexts.write(context))).toBe(stored);
});

test("an application's own declaration of Spring's classes wins", () => {
  const bytes = hosts.redisson().create().write(new NullValue());
  const Own = defineClass(class Own {}, { name: "org.redisson.spring.cache.NullValue" });
  expect(hosts.redisson().create().read(bytes)).toBeInstanceOf(Own);
});
