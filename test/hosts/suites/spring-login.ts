// The login of ../jvm/spring, in the classes of the Spring example.
import * as security from "../../../examples/redisson/spring/security.mjs";

const make = (valueClass, fields) => Object.assign(new valueClass(), fields);
const roles = () => ["ROLE_ADMIN", "ROLE_USER"].map((role) => new security.SimpleGrantedAuthority(role));

export const LOGIN = make(security.SecurityContextImpl, {
  authentication: make(security.UsernamePasswordAuthenticationToken, {
    authenticated: true,
    authorities: roles(),
    details: make(security.WebAuthenticationDetails, { remoteAddress: "127.0.0.1" }),
    principal: make(security.User, { username: "ada", password: "secret", authorities: new Set(roles()) }),
  }),
});
