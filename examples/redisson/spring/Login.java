package com.acme.login;

import org.redisson.Redisson;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;
import org.redisson.spring.session.RedissonSessionRepository;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authentication.dao.DaoAuthenticationProvider;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;

/** Logs Ada in and prints the id of her session. Given that id, it prints what she may do. */
public class Login {
  private static final String CONTEXT = "SPRING_SECURITY_CONTEXT";

  public static void main(String[] arguments) {
    Config config = new Config();
    config.useSingleServer().setAddress(arguments[0]);
    RedissonClient redisson = Redisson.create(config);
    try {
      // What @EnableRedissonHttpSession sets up in a web application.
      SessionRepository<? extends Session> sessions = new RedissonSessionRepository(redisson, event -> {});
      System.out.println(arguments.length == 1 ? logIn(sessions.createSession()) : describe(sessions.findById(arguments[1])));
    } finally {
      redisson.shutdown();
    }
  }

  /** What Spring Security's filters do for a login form. */
  private static String logIn(Session session) {
    var users = new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").roles("USER").build());
    var form = UsernamePasswordAuthenticationToken.unauthenticated("ada", "secret");
    form.setDetails(new WebAuthenticationDetails("127.0.0.1", session.getId()));
    Authentication login = new ProviderManager(new DaoAuthenticationProvider(users)).authenticate(form);
    session.setAttribute(CONTEXT, new SecurityContextImpl(login));
    return session.getId();
  }

  private static String describe(Session session) {
    Authentication login = session.<SecurityContext>getAttribute(CONTEXT).getAuthentication();
    boolean isAdmin = ((User) login.getPrincipal()).getAuthorities().contains(new SimpleGrantedAuthority("ROLE_ADMIN"));
    return "Java: " + login.getName() + " has " + login.getAuthorities() + ", and is " + (isAdmin ? "an admin" : "no admin");
  }
}
