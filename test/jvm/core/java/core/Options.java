package core;

import static setup.Values.*;

import com.esotericsoftware.kryo.serializers.FieldSerializer.NotNull;
import com.esotericsoftware.kryo.serializers.FieldSerializer.Optional;
import com.esotericsoftware.kryo.serializers.RecordSerializer;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import com.esotericsoftware.kryo.serializers.VersionFieldSerializer.Since;
import core.Graphs.*;
import core.Shop.*;
import java.util.*;
import java.util.stream.Stream;
import setup.Setup;

/** The options of the object serializers that need a class of their own, and records. */
class Options {
  static class Concrete {
    @Tag(1) Circle circle = Graphs.circle(2);
    @Tag(2) ArrayList<String> names = list("a");
    @Tag(3) String text = "text";
    @Tag(4) Integer count = 3;
    @Tag(5) Line line = Shop.line("tea", 1);
    @Tag(6) Date date = new Date(1);
    @Tag(7) Status status = Status.NEW;
  }

  static class Parent {
    @Tag(1) String name = "parent";
    @Tag(2) int zone = 1;
  }

  static class Child extends Parent {
    @Tag(3) String name = "child";
  }

  static class Annotated {
    @Tag(1) @NotNull Point point = new Point();
    @Tag(2) @NotNull String text = "text";
    @Tag(3) @NotNull Integer count = 1;
    @Tag(4) @NotNull Shape shape = Graphs.square(1);
    @Tag(5) @Since(2) String added = "added";
    @Tag(6) @Since(200) long later = 5;
    @Tag(7) @Optional("audit") String author = "ann";
  }

  record Reading(String unit, int value, long at, Integer limit, List<String> notes, Point where, Object extra, Status status) {}

  record Nothing() {}

  record Span(Reading from, Reading to, double[] samples) {}

  record Fixed(Circle circle, Point point, String name) {}

  static List<Setup> eachKindWith(Object... settings) {
    return Core.referencesOffAndOn(Stream.of("field", "tagged", "compatible", "version").map(kind -> Setup.of(kind, settings)).toArray(Setup[]::new));
  }

  static void define(Core core) {
    core.sample("concrete fields", eachKindWith("fixedFieldTypes", true), new Concrete());
    core.sample("concrete fields", eachKindWith("fieldsCanBeNull", false), new Concrete());
    core.sample("concrete fields", eachKindWith("fixedFieldTypes", true, "fieldsCanBeNull", false), new Concrete());
    core.sample("shadowed field", eachKindWith("extendedFieldNames", true), with(new Child(), child -> { child.name = "mine"; ((Parent) child).name = "theirs"; }));
    core.sample("annotations", Core.EACH_KIND, new Annotated());
    core.sample("annotations", Core.referencesOffAndOn(Setup.of("version", "compatible", false)), new Annotated());
    core.sample("optional field", Core.EACH_KIND.stream().map(setup -> setup.with("context", List.of("audit"))).toList(), with(new Annotated(), each -> each.author = "bob"));

    Node longText = with(Graphs.node(Custom.noise(1100)), node -> node.next = Graphs.node("é".repeat(520)));
    core.sample("fields longer than a chunk", List.of(Setup.of("tagged", "chunked", true), Setup.of("compatible", "chunked", true)), longText);

    Reading reading = new Reading("kg", -3, 1L << 40, null, list("a", "kg"), new Point(), (short) 1, Status.PAID);
    core.sample("records", Core.JUST_TAGGED, list(new Span(reading, reading, new double[] {1}), new Nothing(), new Span(null, null, null)));
    core.sample("record with fixed field types", Core.JUST_TAGGED, new Fixed(Graphs.circle(1), new Point(), null),
        kryo -> kryo.register(Fixed.class, with(new RecordSerializer<>(Fixed.class), serializer -> serializer.setFixedFieldTypes(true))));
  }
}
