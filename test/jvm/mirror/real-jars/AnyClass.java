import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.*;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import java.lang.reflect.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import kryots.Suite;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Fills an instance of each class named on standard input, and prints Kryo's bytes for it under two serializers. */
public class AnyClass {
  private static final int DEPTH = 4;
  private static final Random random = new Random(1);

  public static void main(String[] args) throws Exception {
    for (String name : new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\n")) {
      Object value = sample(Class.forName(name), 0);
      if (value == null) continue;
      for (String serializer : List.of("field", "compatible")) {
        Kryo kryo = new Kryo();
        kryo.setRegistrationRequired(false);
        kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
        kryo.setDefaultSerializer(serializer.equals("field") ? FieldSerializer.class : CompatibleFieldSerializer.class);
        System.out.println(name + " " + serializer + " " + HexFormat.of().formatHex(Suite.write(kryo, value)));
      }
    }
  }

  private static Object sample(Type type, int depth) throws Exception {
    Type[] args = type instanceof ParameterizedType generic ? generic.getActualTypeArguments() : null;
    if (!((args == null ? type : ((ParameterizedType) type).getRawType()) instanceof Class<?> raw)) return null;
    if (raw == boolean.class || raw == Boolean.class) return random.nextBoolean();
    if (raw == int.class || raw == Integer.class) return random.nextInt();
    if (raw == long.class || raw == Long.class) return random.nextLong();
    if (raw == short.class || raw == Short.class) return (short) random.nextInt();
    if (raw == byte.class || raw == Byte.class) return (byte) random.nextInt();
    if (raw == float.class || raw == Float.class) return random.nextFloat();
    if (raw == double.class || raw == Double.class) return random.nextDouble();
    if (raw == String.class || raw == Object.class) return "text " + random.nextInt(1000);
    if (raw == Date.class) return new Date(random.nextInt(Integer.MAX_VALUE));
    if (raw.isEnum()) return raw.getEnumConstants()[random.nextInt(raw.getEnumConstants().length)];
    if (depth > DEPTH) return null;
    if (raw.isArray()) {
      Object array = Array.newInstance(raw.getComponentType(), 2);
      for (int i = 0; i < 2; i++) Array.set(array, i, sample(raw.getComponentType(), depth + 1));
      return array;
    }
    if (raw == List.class && args != null) return new ArrayList<>(Arrays.asList(sample(args[0], depth + 1), sample(args[0], depth + 1)));
    if (raw == Map.class && args != null) return new HashMap<>(Collections.singletonMap(sample(args[0], depth + 1), sample(args[1], depth + 1)));
    if (raw.getModule().isNamed() || Modifier.isAbstract(raw.getModifiers())) return null;

    Object object = new StdInstantiatorStrategy().newInstantiatorOf(raw).newInstance();
    for (Class<?> owner = raw; owner != Object.class; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) != 0) continue;
        field.setAccessible(true);
        field.set(object, sample(field.getGenericType(), depth + 1));
      }
    }
    return object;
  }
}
