// Makes the user of a Spring session an admin.
import { hosts } from "kryo-ts/hosts";
import { createClient, RESP_TYPES } from "redis";
import { SecurityContextImpl, SimpleGrantedAuthority } from "./security.mjs";

const [url, sessionId] = process.argv.slice(2);
if (!sessionId) throw new Error("Pass your Redis and a session, as in: node promote.mjs redis://127.0.0.1:6390 <id>");

const contexts = hosts.redisson({ release: "3.52.0" }).create().codec(SecurityContextImpl);
const client = await createClient({ url, socket: { reconnectStrategy: false } }).connect();
const redis = client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer });

// A session is a hash with plain text for its keys, and the codec's bytes for its values.
const session = `spring:session:${sessionId}`;
const attribute = "session-attr:SPRING_SECURITY_CONTEXT";
try {
  const stored = await redis.hGet(session, attribute);
  if (stored === null) throw new Error(`Nobody is logged in under the session ${sessionId}.`);

  const context = contexts.read(stored);
  const { authorities, principal, details } = context.authentication;
  if (!authorities.some(({ role }) => role === "ROLE_ADMIN")) {
    // Spring checks the login's authorities. The user has a set of its own.
    authorities.push(new SimpleGrantedAuthority("ROLE_ADMIN"));
    principal.authorities.add(new SimpleGrantedAuthority("ROLE_ADMIN"));
    await redis.hSet(session, attribute, Buffer.from(contexts.write(context)));
  }
  console.log(`Node: ${principal.username}, logged in from ${details.remoteAddress}, is now an admin`);
} finally {
  await client.close();
}
