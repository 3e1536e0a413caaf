import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import java.util.HexFormat;
import kryots.Suite;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Turns a pom.xml into Kryo's bytes for Maven's own model of it, in hex, or back. */
public class Poms {
  public static void main(String[] args) throws Exception {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setReferences(true);
    kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
    if (args[0].equals("to-kryo")) {
      System.out.print(HexFormat.of().formatHex(Suite.write(kryo, new MavenXpp3Reader().read(System.in))));
    } else {
      new MavenXpp3Writer().write(System.out, (Model) Suite.read(kryo, System.in.readAllBytes()));
    }
  }
}
