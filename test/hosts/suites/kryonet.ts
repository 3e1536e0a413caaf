import { java, t } from "kryo-ts";
import { DiscoverHost, KeepAlive, Ping, RegisterTCP, RegisterUDP } from "kryo-ts/hosts";
import { common, is, type Suite } from "../support/case.js";
import { Customer, Tier } from "../support/model.js";

const cases = {
  ...common,
  RegisterTCP: is(Object.assign(new RegisterTCP(), { connectionID: 300 })),
  RegisterUDP: is(Object.assign(new RegisterUDP(), { connectionID: 301 })),
  KeepAlive: is(new KeepAlive()),
  DiscoverHost: is(new DiscoverHost()),
  Ping: is(Object.assign(new Ping(), { id: 5, isReply: true })),
  long: is(1n << 40n),
  ints: is(Int32Array.of(1, -1, 70000)),
  floats: is(Float32Array.of(1.5, -2)),
};

export const kryonet: Suite = {
  targets: [{ name: "kryonet", host: "kryonet", kind: "kryonet", version: "2.22.0-RC1" }],
  settings: () => ({ classes: [Customer, Tier, t.date, java.ArrayList, t.array(t.int), "[F"] }),
  cases: () => cases,
};
