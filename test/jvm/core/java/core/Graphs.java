package core;

import static setup.Values.*;

import com.esotericsoftware.kryo.serializers.TaggedFieldSerializer.Tag;
import java.util.*;

/** Sharing, cycles, subclasses and the order of fields. These classes go by name. */
class Graphs {
  static class Node {
    @Tag(1) String name;
    @Tag(2) Node next;
    @Tag(3) List<Node> children;
    @Tag(4) Map<String, Node> index;
    @Tag(5) Set<Node> peers;
  }

  interface Named {}

  abstract static class Shape {
    @Tag(1) String label;
  }

  static class Circle extends Shape implements Named {
    @Tag(2) float radius;
  }

  static final class Ring extends Circle {
    @Tag(3) float hole;
  }

  static class Square extends Shape {
    @Tag(2) int side;
  }

  static final class Point {
    @Tag(1) int x;
    @Tag(2) int y;
  }

  static class Drawing {
    @Tag(1) Shape main;
    @Tag(2) List<Shape> shapes;
    @Tag(3) Named named;
    @Tag(4) Point origin;
    @Tag(5) Circle circle;
  }

  static class Empty {}

  static class Early {
    @Tag(70000) byte b = 1;
    @Tag(128) byte Z = 2;
    @Tag(-1) byte é = 3;
  }

  static class Größe extends Early {
    @Tag(0) byte a = 4;
    @Tag(127) byte _c = 5;
    @Tag(3) byte $d = 6;
    @Tag(2) byte a10 = 7;
    @Tag(1) byte a9 = 8;
    @Tag(4) byte constructor = 9;
  }

  static Node node(String name) {
    return with(new Node(), node -> node.name = name);
  }

  static Node cycles() {
    Node root = node("root"), left = node("left"), right = node("right");
    root.children = list(left, right, root);
    left.children = root.children;
    left.next = right;
    right.next = left;
    right.index = map("a", root, "b", right);
    right.peers = set(right);
    return root;
  }

  static Circle circle(float radius) {
    return with(new Circle(), circle -> { circle.label = "round"; circle.radius = radius; });
  }

  static Square square(int side) {
    return with(new Square(), square -> square.side = side);
  }

  static Drawing drawing() {
    Drawing drawing = new Drawing();
    Circle circle = circle(1.5f);
    drawing.main = square(3);
    drawing.shapes = list(circle, null, drawing.main, new Ring());
    drawing.named = circle;
    drawing.origin = with(new Point(), point -> { point.x = -1; point.y = 300; });
    drawing.circle = with(new Ring(), ring -> ring.hole = 0.25f);
    return drawing;
  }

  static void define(Core core) {
    core.sample("cycles", Core.withReferences(Core.EACH_ENCODING), cycles());
    core.sample("list that holds itself", Core.withReferences(Core.JUST_FIELD), with(new ArrayList<Object>(), list -> list.add(list)));
    core.sample("map that holds itself", Core.withReferences(Core.JUST_FIELD), with(new HashMap<String, Object>(), map -> map.put("me", map)));

    List<Empty> many = new ArrayList<>();
    for (int i = 0; i < 130; i++) many.add(new Empty());
    many.addAll(List.copyOf(many.subList(120, 130)));
    core.sample("references beyond one byte", Core.JUST_TAGGED, many);
    core.sample("objects without fields", Core.EACH_KIND, list(new Empty(), new Empty()));

    core.sample("subclasses", Core.EACH_ENCODING, drawing());
    List<Drawing> drawings = new ArrayList<>();
    for (Shape shape : list(circle(1), square(2), null, new Ring(), circle(3))) {
      drawings.add(with(new Drawing(), drawing -> drawing.main = shape));
    }
    core.sample("subclasses in turn", Core.EACH_ENCODING, drawings);
    core.sample("one subclass in a list", Core.JUST_TAGGED, with(new Drawing(), drawing -> drawing.shapes = list(square(1), null, square(2))));
    core.sample("order of fields", Core.EACH_KIND, new Größe());
  }
}
