import com.acme.shop.Model;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.*;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer;
import java.nio.file.*;
import java.util.*;
import java.util.function.Supplier;

/** Does for Java's Kryo what worker.js does: `Worker <file that kryo-ts wrote> [the workload's traits]`. */
public class Worker {
  static volatile Object kept;

  public static void main(String[] args) throws Exception {
    Kryo kryo = new Kryo();
    List<String> traits = List.of(args);
    kryo.setReferences(traits.contains("cyclic"));
    kryo.setRegistrationRequired(false);
    if (!traits.contains("untagged")) kryo.setDefaultSerializer(TaggedFieldSerializer.class);
    Model.register(kryo);
    if (!traits.contains("containersByName")) {
      for (Class<?> type : List.of(ArrayList.class, HashMap.class, int[].class, double[].class)) kryo.register(type);
    }

    byte[] bytes = Files.readAllBytes(Path.of(args[0]));
    Input input = new Input();
    Output output = new Output(4096, -1);
    Supplier<Object> read = () -> {
      input.setBuffer(bytes);
      return kryo.readClassAndObject(input);
    };
    Object value = read.get();
    Supplier<Object> write = () -> {
      output.reset();
      kryo.writeClassAndObject(output, value);
      return output.toBytes();
    };
    // A HashMap has its own order, so only the sizes must agree.
    int size = ((byte[]) write.get()).length;
    if (size != bytes.length) throw new AssertionError("Java wrote " + size + " bytes, not " + bytes.length);

    System.out.println("{\"size\":" + size + "}");
    for (Scanner lines = new Scanner(System.in); lines.hasNextLine(); ) {
      double duration = Double.parseDouble(lines.nextLine());
      System.out.println("{\"write\":" + time(write, duration) + ",\"read\":" + time(read, duration) + "}");
    }
  }

  static double time(Supplier<Object> action, double duration) {
    long start = System.nanoTime();
    long calls = 0;
    double elapsed = 0;
    for (long batch = 1; elapsed < duration; batch = (long) Math.ceil(calls / Math.max(elapsed, 0.5))) {
      for (long call = 0; call < batch; call++) kept = action.get();
      calls += batch;
      elapsed = (System.nanoTime() - start) / 1e6;
    }
    return elapsed / calls;
  }
}
