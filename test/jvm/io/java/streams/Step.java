package streams;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.invoke.MethodType;
import java.lang.reflect.*;
import java.util.*;

/** One call under its Kryo 5 name, less "write" or "read". Reflection lets the same source run on every release. */
record Step(String name, Object value, Object... options) {
  private static final Map<String, String> OLD_NAMES =
      Map.of("VarInt", "Int", "VarLong", "Long", "VarFloat", "Float", "VarDouble", "Double", "CharSequence", "String");

  private static final boolean MODERN = Arrays.stream(Output.class.getMethods()).anyMatch(m -> m.getName().equals("writeVarFloat"));

  List<Object> describe() {
    // JSON would lose the sign of -0.
    boolean isFloating = value instanceof Double || value instanceof Float;
    List<Object> parts = new ArrayList<>(Arrays.asList(name, isFloating ? Double.toString(((Number) value).doubleValue()) : value));
    parts.addAll(List.of(options));
    return parts;
  }

  void write(Output output) throws Exception {
    List<Object> args = new ArrayList<>(Collections.singletonList(value));
    if (isArray() && MODERN) args.addAll(List.of(0, Array.getLength(value)));
    args.addAll(List.of(options));
    if (name.equals("VarIntFlag")) args = List.of(options[0], value, options[1]);
    if (name.equals("CharSequence")) args = List.of(new StringBuilder((String) value));
    call(output, "write", name, args);
  }

  Object read(Input input) throws Exception {
    List<Object> args = new ArrayList<>(List.of(options));
    if (isArray()) args.add(0, Array.getLength(value));
    if (name.equals("VarIntFlag") && !args.remove(0).equals(call(input, "read", name, List.of()))) return "the wrong flag";
    return call(input, "read", name.equals("Ascii") ? "String" : name, args);
  }

  private boolean isArray() {
    return value != null && value.getClass().isArray();
  }

  static Object call(Object stream, String verb, String name, List<Object> args) throws Exception {
    Class<?>[] types = args.stream().map(Step::parameterType).toArray(Class[]::new);
    Method method;
    try {
      method = stream.getClass().getMethod(verb + name, types);
    } catch (NoSuchMethodException missing) {
      method = stream.getClass().getMethod(verb + OLD_NAMES.getOrDefault(name, name), types);
    }
    return method.invoke(stream, args.toArray());
  }

  private static Class<?> parameterType(Object arg) {
    if (arg == null) return String.class;
    if (arg instanceof Short) return int.class;
    if (arg instanceof StringBuilder) return CharSequence.class;
    return MethodType.methodType(arg.getClass()).unwrap().returnType();
  }
}
