package evolution;

import com.esotericsoftware.kryo.serializers.FieldSerializer.Bind;
import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import com.esotericsoftware.kryo.serializers.VersionFieldSerializer.Since;
import java.lang.reflect.Field;
import java.util.*;

/** Versions of classes. Each has a twin in test/core/samples/changes.ts. */
class Changes {
  static class Person {
    @Tag(1) public int id;
    @Tag(2) public String name;
  }

  static class Added {
    @Tag(1) public int id;
    @Tag(2) public String name;
    @Tag(3) @Since(1) public String email = "none";
    @Tag(4) @Since(2) public int age = 18;
  }

  static class Renamed {
    @Tag(1) public int id;
    @Tag(2) public String title = "untitled";
  }

  static class Retired {
    @Tag(1) @Deprecated public int id;
    @Tag(2) public String name;
  }

  static class Retyped {
    @Tag(1) public String id = "none";
    @Tag(2) public String name;
  }

  static class Nulled {
    @Tag(1) public String name = "initial";
  }

  static class Strings {
    @Tag(2) public String b;
    @Tag(3) public String c;
    @Tag(4) public String d;
  }

  /** With references on, `d` points back to `b`. */
  static class Repeating extends Strings {
    { b = "alpha"; c = "beta"; d = b; }
  }

  /** The list takes a reference number. */
  static class WithList extends Repeating {
    @Tag(1) public List<String> a = new ArrayList<>();
  }

  /** The number has no byte 1, so it cannot have taken one. */
  static class WithNumber extends Repeating {
    @Tag(1) public int a = 5;
  }

  /** The writer leaves out the class of the elements, which a reader without the field cannot know. */
  static class WithTexts extends Repeating {
    @Tag(1) public List<String> a = new ArrayList<>(List.of("beta", "gamma"));
  }

  static class WithNumbers extends Repeating {
    @Tag(1) public List<Integer> a = new ArrayList<>(List.of(1, 2, 3));
  }

  static class WithMap extends Repeating {
    @Tag(1) public Map<String, Integer> a = new HashMap<>(Map.of("beta", 1));
  }

  /** Nor can it know of a binding. */
  static class WithFixedWidth extends Repeating {
    @Tag(1) @Bind(variableLengthEncoding = false) public int a = 5;
  }

  static class Legacy {
    @Tag(1) public String note = "old";
  }

  static class WithUnknownClass extends Repeating {
    @Tag(1) public Legacy a = new Legacy();
  }

  /** Goes by name. */
  static class Address {
    @Tag(1) public String city;
  }

  static class Work {
    @Tag(2) public Address work;
  }

  static class SharedHome extends Work {
    @Tag(1) public Address home = work = address("Oslo");
  }

  /** The class's name is spelt in `home` only. */
  static class OwnHome extends Work {
    @Tag(1) public Address home = address("Oslo");
    { work = address("Rome"); }
  }

  /** Goes by id. */
  static class Place {
    @Tag(1) public int floor = 2;
  }

  static class OnePlace {
    @Tag(2) public Place second;
  }

  /** The compatible serializer lists the fields of Place in `first` only. */
  static class OwnPlaces extends OnePlace {
    @Tag(1) public Place first = new Place();
    { second = new Place(); second.floor = 3; }
  }

  /** From 32 fields on, Java finds a compatible class's fields by binary search. */
  static class Narrow {
    @Tag(12) public int f12; @Tag(13) public int f13; @Tag(14) public int f14; @Tag(15) public int f15;
    @Tag(16) public int f16; @Tag(17) public int f17; @Tag(18) public int f18; @Tag(19) public int f19;
    @Tag(20) public int f20; @Tag(21) public int f21; @Tag(22) public int f22; @Tag(23) public int f23;
    @Tag(24) public int f24; @Tag(25) public int f25; @Tag(26) public int f26; @Tag(28) public int f28;
    @Tag(29) public int f29; @Tag(30) public int f30; @Tag(31) public int f31; @Tag(32) public int f32;
    @Tag(33) public int f33; @Tag(34) public int f34; @Tag(35) public int f35; @Tag(36) public int f36;
    @Tag(37) public int f37; @Tag(38) public int f38; @Tag(39) public int f39; @Tag(40) public int f40;
    @Tag(41) public int f41; @Tag(42) public int f42; @Tag(43) public int f43; @Tag(44) public int f44;

    Narrow filled() throws IllegalAccessException {
      for (Field field : getClass().getFields()) field.setInt(this, field.getAnnotation(Tag.class).value());
      return this;
    }
  }

  static class Wide extends Narrow {
    @Tag(10) public int f10; @Tag(11) public int f11; @Tag(27) public int f27; @Tag(45) public int f45;
  }

  static Address address(String city) {
    Address address = new Address();
    address.city = city;
    return address;
  }
}
