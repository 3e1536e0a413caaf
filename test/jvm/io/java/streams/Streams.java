package streams;

import com.esotericsoftware.kryo.io.*;
import java.nio.*;
import java.util.*;
import kryots.*;

/** Runs each script on each kind of stream that the release has. */
public class Streams extends Suite {
  private record Kind(String io, String byteOrder, Boolean variableLengthEncoding) {
    Map<String, Object> options() {
      Map<String, Object> options = Json.object("io", io, "byteOrder", byteOrder, "variableLengthEncoding", variableLengthEncoding);
      options.values().removeIf(Objects::isNull);
      return options;
    }
  }

  protected void define() throws Exception {
    for (var script : Scripts.all().entrySet()) {
      String name = script.getKey();
      List<Step> steps = script.getValue();
      add(name, () -> new byte[0], null).with("steps", steps.stream().map(Step::describe).toList());
      for (Kind kind : kinds()) {
        if (name.startsWith("chunks") && !kind.equals(kinds().get(0)) && !name.equals("chunks 0")) continue;
        byte[] bytes;
        try {
          bytes = write(kind, steps);
        } catch (NoSuchMethodException releaseLacksIt) {
          continue;
        }
        Case added = add(name + " on " + kind.options().values(), () -> bytes, written -> check(kind, steps, written));
        added.with("script", name).with("options", kind.options());
        try {
          check(kind, steps, bytes);
        } catch (Exception | AssertionError javaCannotReadItself) {
          added.with("corrupt", true);
        }
      }
    }
  }

  private List<Kind> kinds() {
    Kind standard = new Kind("standard", null, null);
    if (version.equals("2.21")) return List.of(standard);
    boolean modern = version.startsWith("5");
    return List.of(
        standard,
        modern ? new Kind("standard", null, false) : new Kind("bytebuffer", "little", null),
        new Kind("bytebuffer", null, null),
        new Kind("bytebuffer", null, false),
        new Kind("unsafe", null, null),
        new Kind("unsafe", null, !modern));
  }

  private byte[] write(Kind kind, List<Step> steps) throws Exception {
    Deque<Output> outputs = new ArrayDeque<>(List.of((Output) open(kind, "Output", new byte[1 << 14])));
    for (Step step : steps) {
      switch (step.name()) {
        case "Open" -> outputs.push(new OutputChunked(outputs.peek(), (int) step.value()));
        case "End" -> Step.call(outputs.peek(), "end", chunkWord(), List.of());
        case "Close" -> outputs.pop();
        default -> step.write(outputs.peek());
      }
    }
    return outputs.peek().toBytes();
  }

  private void check(Kind kind, List<Step> steps, byte[] bytes) throws Exception {
    // Some old streams look past the value that they read.
    Deque<Input> inputs = new ArrayDeque<>(List.of((Input) open(kind, "Input", Arrays.copyOf(bytes, bytes.length + 16))));
    for (Step step : steps) {
      switch (step.name()) {
        case "Open" -> inputs.push(new InputChunked(inputs.peek(), 1024));
        case "End" -> Step.call(inputs.peek(), "next", chunkWord(), List.of());
        case "Close" -> inputs.pop();
        default -> {
          Object value = step.read(inputs.peek());
          if (!Objects.deepEquals(value, step.value())) throw new AssertionError(Json.write(step.describe()) + " read as " + Json.write(value));
        }
      }
    }
    if (inputs.peek().position() != bytes.length) throw new AssertionError("Stopped at " + inputs.peek().position());
  }

  private String chunkWord() {
    return version.startsWith("5") ? "Chunk" : "Chunks";
  }

  private Object open(Kind kind, String direction, byte[] bytes) throws Exception {
    boolean modern = version.startsWith("5");
    String prefix = Map.of("standard", "io.", "bytebuffer", "io.ByteBuffer", "unsafe", modern ? "unsafe.Unsafe" : "io.Unsafe").get(kind.io);
    Class<?> type = Class.forName("com.esotericsoftware.kryo." + prefix + direction);
    ByteOrder order = kind.byteOrder == null ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Object stream = kind.io.equals("bytebuffer")
        ? type.getConstructor(ByteBuffer.class).newInstance(ByteBuffer.wrap(bytes).order(order))
        : type.getConstructor(byte[].class).newInstance((Object) bytes);
    if (kind.io.equals("bytebuffer") && version.equals("2.22")) {
      // This release ignores the order and the limit of a buffer that it is given.
      Step.call(stream, "", "order", List.of(order));
      if (stream instanceof Input input) input.setBuffer(bytes);
      else ((ByteBuffer) Step.call(stream, "get", "ByteBuffer", List.of())).clear().order(order);
    }
    if (kind.variableLengthEncoding != null) {
      for (var method : type.getMethods()) {
        boolean isSwitch = method.getName().matches("setVariableLengthEncoding|setVarIntsEnabled|supportVarInts");
        if (isSwitch && method.getParameterCount() == 1) method.invoke(stream, kind.variableLengthEncoding);
      }
    }
    return stream;
  }
}
