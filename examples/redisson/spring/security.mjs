// The classes of a form login in Spring Security 6.5. `kryo-ts mirror` writes such a module from an application's jar.
import { defineClass, java, t } from "kryo-ts";

const PACKAGE = "org.springframework.security";

const Authentication = t.interface(`${PACKAGE}.core.Authentication`);
const GrantedAuthority = t.interface(`${PACKAGE}.core.GrantedAuthority`);

export class SimpleGrantedAuthority {
  constructor(role = "") {
    this.role = role;
  }
}
defineClass(SimpleGrantedAuthority, {
  name: `${PACKAGE}.core.authority.SimpleGrantedAuthority`,
  final: true,
  implements: [GrantedAuthority],
  // Java's own serialization writes the authorities, and a new one needs this number.
  serialVersionUID: 620n,
  fields: { role: t.string },
});

/** A user's authorities are a TreeSet, and a new one has to be written in its place. */
class AuthorityComparator {
  compare(a, b) {
    return a.role < b.role ? -1 : a.role > b.role ? 1 : 0;
  }
}
defineClass(AuthorityComparator, {
  name: `${PACKAGE}.core.userdetails.User$AuthorityComparator`,
  implements: [java.Comparator],
  serialVersionUID: 620n,
});

export class User {
  username = "";
  password = null;
  authorities = new Set();
  accountNonExpired = true;
  accountNonLocked = true;
  credentialsNonExpired = true;
  enabled = true;
}
defineClass(User, {
  name: `${PACKAGE}.core.userdetails.User`,
  fields: {
    username: t.string,
    password: t.string,
    authorities: t.set(GrantedAuthority),
    accountNonExpired: t.boolean,
    accountNonLocked: t.boolean,
    credentialsNonExpired: t.boolean,
    enabled: t.boolean,
  },
});

export class WebAuthenticationDetails {
  remoteAddress = null;
  sessionId = null;
}
defineClass(WebAuthenticationDetails, {
  name: `${PACKAGE}.web.authentication.WebAuthenticationDetails`,
  fields: { remoteAddress: t.string, sessionId: t.string },
});

export class UsernamePasswordAuthenticationToken {
  principal = null;
  credentials = null;
  authorities = [];
  details = null;
  authenticated = false;
}
defineClass(UsernamePasswordAuthenticationToken, {
  name: `${PACKAGE}.authentication.UsernamePasswordAuthenticationToken`,
  implements: [Authentication],
  fields: {
    principal: t.any,
    credentials: t.any,
    authorities: t.collection(GrantedAuthority),
    details: t.any,
    authenticated: t.boolean,
  },
});

export class SecurityContextImpl {
  authentication = null;
}
defineClass(SecurityContextImpl, {
  name: `${PACKAGE}.core.context.SecurityContextImpl`,
  fields: { authentication: Authentication },
});
