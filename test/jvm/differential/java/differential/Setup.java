package differential;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.*;
import java.nio.*;
import java.util.*;

/** A Kryo and its streams as a case's words describe them. Reflection reaches what only some releases have. */
@SuppressWarnings({"unchecked", "rawtypes"})
final class Setup extends Kryo {
  private static final String KRYO = "com.esotericsoftware.kryo.";
  private static final Map<String, String> SERIALIZERS = Map.of("field", "FieldSerializer", "tagged", "TaggedFieldSerializer",
      "compatible", "CompatibleFieldSerializer", "version", "VersionFieldSerializer", "record", "RecordSerializer",
      "enumName", "EnumNameSerializer");

  private final Map<String, String> options;
  private final Map<String, String> defaultSerializer;
  private final int major;
  /** How many classes have been written or read. */
  int classes;

  Setup(Words words) throws Exception {
    options = words.settings();
    defaultSerializer = words.settings();
    major = options.get("version").charAt(0) - '0';
    if (options.containsKey("references")) setReferences(isOn("references"));
    setRegistrationRequired(isOn("registrationRequired"));
    if (options.containsKey("optimizedGenerics")) {
      for (Object target : major == 4 ? sharedConfigs() : List.of(this)) call(target, "setOptimizedGenerics", isOn("optimizedGenerics"));
    }
    for (int left = words.number(); left > 0; left--) getContext().put(words.next(), true);
    for (int left = words.number(); left > 0; left--) {
      addDefaultSerializer(words.type(), (Class) serializerClass(words.settings()));
    }
    for (int left = words.number(); left > 0; left--) register(words.type(), words.number(), words.settings());
  }

  boolean tracksReferences() {
    return options.containsKey("references") ? isOn("references") : major < 5;
  }

  byte[] write(Object value) throws Exception {
    Output output = options.containsKey("io") ? (Output) streamClass("Output").getConstructor(int.class, int.class).newInstance(1 << 16, -1)
        : new Output(4096, -1);
    writeClassAndObject(configured(output), value);
    return output.toBytes();
  }

  Object read(byte[] bytes) throws Exception {
    Input input = options.containsKey("io") ? (Input) streamClass("Input").getConstructor(byte[].class).newInstance(bytes) : new Input(bytes);
    Object value = readClassAndObject(configured(input));
    if (input.position() != bytes.length) throw new IllegalStateException("Bytes are left over");
    return value;
  }

  @Override
  public Registration writeClass(Output output, Class type) {
    if (type != null) classes++;
    return super.writeClass(output, type);
  }

  @Override
  public Registration readClass(Input input) {
    Registration registration = super.readClass(input);
    if (registration != null) classes++;
    return registration;
  }

  @Override
  public <T> T readObject(Input input, Class<T> type, Serializer serializer) {
    return checked(type, super.readObject(input, type, serializer));
  }

  @Override
  public <T> T readObjectOrNull(Input input, Class<T> type, Serializer serializer) {
    return checked(type, super.readObjectOrNull(input, type, serializer));
  }

  /** Java never checks a back-reference, so one can get through a slot whose class it has mistaken. */
  private static <T> T checked(Class<T> type, T value) {
    if (value == null || type.isPrimitive() || type.isInstance(value)) return value;
    throw new IllegalStateException("Took a " + value.getClass().getName() + " for a " + type.getName());
  }

  @Override
  protected Serializer newDefaultSerializer(Class type) {
    try {
      return serializer(type, defaultSerializer);
    } catch (Exception error) {
      throw new IllegalStateException(error);
    }
  }

  private void register(Class<?> type, int id, Map<String, String> settings) throws Exception {
    Serializer serializer = settings.isEmpty() ? getDefaultSerializer(type) : serializer(type, settings);
    if (id < 0) register(type, serializer);
    else register(type, serializer, id);
  }

  private static Class<?> serializerClass(Map<String, String> settings) throws Exception {
    return Class.forName(KRYO + "serializers." + SERIALIZERS.get(settings.get("kind")));
  }

  private Serializer serializer(Class<?> type, Map<String, String> settings) throws Exception {
    Class<?> made = serializerClass(settings);
    String kind = settings.get("kind");
    if (kind.equals("enumName")) return (Serializer) (major < 5 ? create(made, this, type) : create(made, type));
    if (kind.equals("record")) return configure((Serializer) create(made), settings);
    if (major == 5) return (Serializer) create(made, this, type, configure(create(Class.forName(made.getName() + "$" + made.getSimpleName() + "Config")), settings));

    // Kryo 4 names fields as the instance's own configuration says at the time.
    if (major == 4) nameFields(settings.containsKey("extendedFieldNames") ? "EXTENDED" : "DEFAULT");
    Object serializer = settings.containsKey("compatible") ? create(made, this, type, false) : create(made, this, type);
    if (major == 4) nameFields("DEFAULT");
    Map<String, String> others = new HashMap<>(settings);
    others.keySet().removeAll(List.of("extendedFieldNames", "compatible"));
    return configure((Serializer) serializer, others);
  }

  private void nameFields(String strategy) throws Exception {
    Object chosen = Class.forName(KRYO + "serializers.FieldSerializer$CachedFieldNameStrategy").getField(strategy).get(null);
    for (Object config : sharedConfigs()) call(config, "setCachedFieldNameStrategy", chosen);
  }

  private List<Object> sharedConfigs() throws Exception {
    return List.of(call(this, "getFieldSerializerConfig"), call(this, "getTaggedFieldSerializerConfig"));
  }

  private static <T> T configure(T target, Map<String, String> settings) throws Exception {
    for (var setting : settings.entrySet()) {
      String name = setting.getKey(), value = setting.getValue();
      if (name.equals("kind")) continue;
      String setter = switch (name) {
        case "chunked" -> "setChunkedEncoding";
        case "readUnknown" -> settings.get("kind").equals("tagged") ? "setReadUnknownTagData" : "setReadUnknownFieldData";
        default -> "set" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
      };
      call(target, setter, name.equals("chunkSize") ? (Object) Integer.valueOf(value) : (Object) Boolean.valueOf(value));
    }
    return target;
  }

  private Class<?> streamClass(String direction) throws Exception {
    String name = options.get("io").equals("bytebuffer") ? "io.ByteBuffer" : major < 5 ? "io.Unsafe" : "unsafe.Unsafe";
    return Class.forName(KRYO + name + direction);
  }

  private <T> T configured(T stream) throws Exception {
    if (options.containsKey("byteOrder")) {
      ByteOrder order = options.get("byteOrder").equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      call(stream, "order", order);
      // Some releases pass the order on to the buffer only after a long varint.
      ((ByteBuffer) call(stream, "getByteBuffer")).order(order);
    }
    if (options.containsKey("variableLengthEncoding")) {
      String before5 = stream.getClass().getSimpleName().equals("UnsafeOutput") ? "supportVarInts" : "setVarIntsEnabled";
      call(stream, major < 5 ? before5 : "setVariableLengthEncoding", isOn("variableLengthEncoding"));
    }
    return stream;
  }

  private boolean isOn(String option) {
    return Boolean.parseBoolean(options.get(option));
  }

  private static Object create(Class<?> type, Object... args) throws Exception {
    for (Constructor<?> each : type.getConstructors()) if (each.getParameterCount() == args.length) return each.newInstance(args);
    throw new NoSuchMethodError(type.getName());
  }

  private static Object call(Object target, String name, Object... args) throws Exception {
    for (Method each : target.getClass().getMethods()) {
      if (each.getName().equals(name) && each.getParameterCount() == args.length) return each.invoke(target, args);
    }
    throw new NoSuchMethodError(target.getClass().getName() + "." + name);
  }
}
