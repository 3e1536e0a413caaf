package setup;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.SerializerFactory;
import com.esotericsoftware.kryo.SerializerFactory.*;
import com.esotericsoftware.kryo.serializers.FieldSerializer.FieldSerializerConfig;
import java.util.*;
import kryots.Json;

/** Options as kryo-ts takes them, and the Java Kryo that they stand for. */
public record Setup(Map<String, Object> options) {
  /** A default serializer with its settings, as alternating names and values. */
  public static Setup of(String kind, Object... settings) {
    Map<String, Object> serializer = Json.object("kind", kind);
    serializer.putAll(Json.object(settings));
    return new Setup(Json.object("defaultSerializer", serializer));
  }

  public Setup with(String option, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(options);
    more.put(option, value);
    return new Setup(more);
  }

  /** Each setup with an option off and on. */
  public static List<Setup> offAndOn(String option, List<Setup> setups) {
    return setups.stream().flatMap(setup -> List.of(setup.with(option, false), setup.with(option, true)).stream()).toList();
  }

  /** Such as "tagged chunked references=false". */
  public String label() {
    return options.toString().replaceAll("defaultSerializer=|kind=|=true|[{},]", "");
  }

  public Kryo newKryo() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(flag(options, "registrationRequired", false));
    kryo.setReferences(flag(options, "references", false));
    kryo.setOptimizedGenerics(flag(options, "optimizedGenerics", true));
    if (options.get("context") instanceof List<?> keys) for (Object key : keys) kryo.getContext().put(key, true);
    kryo.setDefaultSerializer(factory((Map<?, ?>) options.get("defaultSerializer")));
    return kryo;
  }

  private static SerializerFactory<?> factory(Map<?, ?> settings) {
    boolean chunked = flag(settings, "chunked", false);
    int chunkSize = settings.get("chunkSize") instanceof Integer size ? size : 1024;
    switch ((String) settings.get("kind")) {
      case "tagged":
        var tagged = new TaggedFieldSerializerFactory();
        tagged.getConfig().setChunkedEncoding(chunked);
        tagged.getConfig().setChunkSize(chunkSize);
        tagged.getConfig().setReadUnknownTagData(flag(settings, "readUnknown", false));
        configure(tagged.getConfig(), settings);
        return tagged;
      case "compatible":
        var compatible = new CompatibleFieldSerializerFactory();
        compatible.getConfig().setChunkedEncoding(chunked);
        compatible.getConfig().setChunkSize(chunkSize);
        compatible.getConfig().setReadUnknownFieldData(flag(settings, "readUnknown", true));
        configure(compatible.getConfig(), settings);
        return compatible;
      case "version":
        var version = new VersionFieldSerializerFactory();
        version.getConfig().setCompatible(flag(settings, "compatible", true));
        configure(version.getConfig(), settings);
        return version;
      default:
        var field = new FieldSerializerFactory();
        configure(field.getConfig(), settings);
        return field;
    }
  }

  private static void configure(FieldSerializerConfig config, Map<?, ?> settings) {
    config.setFixedFieldTypes(flag(settings, "fixedFieldTypes", false));
    config.setFieldsCanBeNull(flag(settings, "fieldsCanBeNull", true));
    config.setVariableLengthEncoding(flag(settings, "variableLengthEncoding", true));
    config.setExtendedFieldNames(flag(settings, "extendedFieldNames", false));
  }

  private static boolean flag(Map<?, ?> settings, String name, boolean usual) {
    return settings.get(name) instanceof Boolean value ? value : usual;
  }
}
