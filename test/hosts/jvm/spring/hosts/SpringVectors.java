package hosts;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.*;
import org.redisson.codec.Kryo5Codec;
import org.springframework.cache.interceptor.SimpleKeyGenerator;
import org.springframework.core.serializer.DefaultSerializer;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.*;
import org.springframework.security.web.authentication.WebAuthenticationDetails;

public final class SpringVectors extends Kryo5Codec {
  public static void main(String[] arguments) throws Exception {
    UserDetails user = User.withUsername("ada").password("secret").roles("USER", "ADMIN").build();
    var token = UsernamePasswordAuthenticationToken.authenticated(user, null, user.getAuthorities());
    token.setDetails(new WebAuthenticationDetails("127.0.0.1", null));

    if (List.of(arguments).contains("plain")) {
      System.out.println(HexFormat.of().formatHex(new DefaultSerializer().serializeToByteArray(new SecurityContextImpl(token))));
      return;
    }
    Kryo kryo = new SpringVectors().createKryo(null, false);
    Exchange exchange = new Exchange();
    exchange.add("default", kryo, value -> {
      Output output = new Output(4096);
      kryo.writeClassAndObject(output, value);
      return output.toBytes();
    }, bytes -> kryo.readClassAndObject(new Input(bytes)),
        new TreeMap<>(Map.of("login", new SecurityContextImpl(token), "SimpleKey", SimpleKeyGenerator.generateKey("a", 2L))));
    exchange.run();
  }
}
