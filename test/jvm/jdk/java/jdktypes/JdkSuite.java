package jdktypes;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.*;
import java.util.*;
import kryots.*;

/** Every group, described once and then written in each mode. */
public class JdkSuite extends Suite {
  private int release;

  @Override
  protected void define() throws Exception {
    String[] parts = (version + ".0").split("\\.");
    for (int i = 0; i < 3; i++) release = release * 100 + Integer.parseInt(parts[i]);
    Values.define();
    Containers.define();
    for (Group group : Group.ALL) {
      if (release < group.since || release >= group.before) continue;
      add(group.name, () -> new byte[0], null)
          .with("type", Describe.type(group.field().getGenericType()))
          .with("samples", group.samples.stream().map(Describe::value).toList())
          .with("serializer", group.serializer)
          .with("nullField", writesNullField(group));
      for (Mode mode : Mode.values()) if (hasMode(group, mode)) addCase(group, mode);
    }
    HandMade.define(this, release);
  }

  /** Every sample in Object slots, the first of them twice. In two modes, then that one as the root and each in a field. */
  private List<Object> roots(Group group, Mode mode) throws ReflectiveOperationException {
    List<Object> slots = new ArrayList<>(group.samples);
    slots.add(null);
    slots.add(slots.get(0));
    List<Object> roots = new ArrayList<>();
    roots.add(slots.toArray());
    if (mode != Mode.plain && mode != Mode.references) return roots;
    roots.add(slots.get(0));
    for (Object sample : group.samples) roots.add(group.holding(sample));
    if (writesNullField(group)) roots.add(group.holding(null));
    return roots;
  }

  private boolean hasMode(Group group, Mode mode) {
    if (mode == Mode.fixed) return release >= 22200;
    // Before 2.22 the comparator is written without the marker that reading expects. HandMade has that case.
    if (mode == Mode.references) return release >= 22200 || !group.name.equals("TreeMap with a comparator");
    // The first releases of 5 fail on a compatible field that holds different classes in turn.
    return mode != Mode.compatible || release / 100 != 500 || !group.name.matches("AtomicReference|.*composed.*");
  }

  /** Kryo 2 fails on a Class field that is null. */
  private boolean writesNullField(Group group) {
    return release >= 30000 || !(group.samples.get(0) instanceof Class);
  }

  private void addCase(Group group, Mode mode) throws Exception {
    List<Object> roots = roots(group, mode);
    Kryo kryo = mode.kryo(group);
    Output output = mode.output(release);
    for (Object root : roots) kryo.writeClassAndObject(output, root);
    byte[] own = output.toBytes();
    Check reads = bytes -> {
      Input input = mode.input(release, bytes);
      for (Object root : roots) Deep.assertEqual(root, mode.kryo(group).readClassAndObject(input), false);
      if (input.position() != bytes.length) throw new AssertionError("bytes are left over");
    };
    // Kryo writes some classes that it cannot read, such as unmodifiable lists. Then its own bytes are the measure.
    Check matches = bytes -> Deep.assertEqual(own, bytes, false);
    add(group.name + " / " + mode, () -> own, bytes -> (passes(reads, own) ? reads : matches).accept(bytes));
  }

  private static boolean passes(Check check, byte[] bytes) {
    try {
      check.accept(bytes);
      return true;
    } catch (Exception | AssertionError error) {
      return false;
    }
  }
}
