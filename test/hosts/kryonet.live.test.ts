import { readValues, writeValues } from "kryo-ts";
import { KeepAlive, Ping, RegisterTCP } from "kryo-ts/hosts";
import { expect, onTestFinished, test } from "vitest";
import { runJava } from "../jvm/support/index.js";
import { classPathOf } from "./support/jvm.js";
import { connectWhenReady, freePort } from "./support/loopback.js";
import { customer } from "./support/model.js";
import { kryoFor } from "./support/setups.js";
import { target } from "./support/targets.js";
import { rowsOf } from "./support/vectors.js";

test("Node talks to a KryoNet server over TCP", async () => {
  const kryo = kryoFor(target("kryonet"));
  const port = await freePort();
  const java = runJava(await classPathOf(target("kryonet")), "hosts.KryoNetServer", { args: [`${port}`] });
  const socket = await connectWhenReady(port, java);
  onTestFinished(() => void socket.destroy());
  const messages = readValues(kryo, socket, { framing: "int32" });
  const receive = async () => (await messages.next()).value;
  const send = async (...values) => {
    for await (const bytes of writeValues(kryo, values, { framing: "int32" })) socket.write(bytes);
  };

  expect(await receive()).toStrictEqual(Object.assign(new RegisterTCP(), { connectionID: 1 }));
  expect(await receive()).toBe("welcome");
  const ping = await receive();
  expect(ping).toStrictEqual(new Ping());
  await send(Object.assign(ping, { isReply: true }), new KeepAlive());

  // Many messages share a packet, and the long one takes several.
  const names = [...Array.from({ length: 200 }, (_, index) => `n${index}`), "é".repeat(100_000)];
  await send(...names.map((name, id) => customer(id, name)));
  for (const [id, name] of names.entries()) expect(await receive()).toStrictEqual(customer(id * 2, name));

  await send(Object.assign(new Ping(), { id: 9 }));
  expect(await receive()).toStrictEqual(Object.assign(new Ping(), { id: 9, isReply: true }));
  socket.end();

  const printed = await java;
  expect(rowsOf(printed, "read")).toEqual(names.map((name, id) => ["true", `${id}`, `${name.length}`]));
  expect(rowsOf(printed, "framework")).toContainEqual(["Ping", "true"]);
});
