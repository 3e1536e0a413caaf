import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { setTimeout } from "node:timers/promises";

export const LOOPBACK = "127.0.0.1";

/** A port that nothing listens on. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Connects to a server that is starting. `ended` settles when its process ends, which stops the waiting. */
export async function connectWhenReady(port: number, ended: Promise<unknown>): Promise<Socket> {
  const failure = ended.then(() => Promise.reject(new Error(`The server ended before it listened on port ${port}`)));
  failure.catch(() => {});
  for (;;) {
    const socket = connect(port, LOOPBACK);
    try {
      await once(socket, "connect");
      return socket;
    } catch {
      await Promise.race([failure, setTimeout(100)]);
    }
  }
}
