package edits;

import java.util.*;
import kryots.Json;

/**
 * Makes random edits to a value, and logs them for Node to repeat. A new member is plain there wherever a user could
 * expect that to do: it has the class that all others have, that of the member it replaces, or its natural one.
 */
@SuppressWarnings({"unchecked", "rawtypes"})
final class Editor {
  final List<Object> log = new ArrayList<>();
  private final Random random;

  Editor(Random random) {
    this.random = random;
  }

  /** Edits the containers inside first, so that their paths are those of the value as it was read. */
  void edit(Object container, Shape shape, List<Object> path) throws Exception {
    List<Object> keys = new ArrayList<>(container instanceof Map map ? map.keySet() : List.of());
    List<Object> members = membersOf(container);
    Part values = new Part(shape.member(), members);
    Part keyPart = container instanceof Map ? new Part(shape.parts().get(0), keys) : null;
    for (int i = 0; shape.member().isContainer() && i < members.size(); i++) {
      if (members.get(i) == null || random.nextBoolean()) continue;
      List<Object> inner = new ArrayList<>(path);
      inner.add(container instanceof Map ? describe(keys.get(i)) : i);
      edit(members.get(i), shape.member(), inner);
    }
    // Two edits to a mixed container can look just like one other, as taking out and putting in look like assigning.
    int count = values.isMixed || keyPart != null && keyPart.isMixed ? 1 : 1 + random.nextInt(4);
    for (; count > 0; count--) {
      if (container instanceof Map map) editMap(map, keyPart, values, path);
      else if (container instanceof Set set) editSet(set, values, path);
      else editList(container, values, path);
    }
  }

  private static List<Object> membersOf(Object container) {
    if (container instanceof Object[] array) return new ArrayList<>(Arrays.asList(array));
    return new ArrayList<>(container instanceof Map map ? map.values() : (Collection) container);
  }

  /** The keys or the members of one container, with what could be seen of them when it was read. */
  private final class Part {
    final Shape shape;
    final boolean isMixed;
    /** Whether the data shows which class a new member needs. */
    final boolean isShown;

    Part(Shape declared, List<Object> read) {
      List<Object> present = read.stream().filter(Objects::nonNull).toList();
      long classes = present.stream().map(Shape::classOf).distinct().count();
      shape = declared.isMixed() && classes == 1 ? new Shape(Shape.classOf(present.get(0)), List.of()) : declared;
      isMixed = shape.isMixed();
      isShown = !present.isEmpty() && (!shape.isContainer() || present.stream().anyMatch(Editor::showsItsMembers));
    }

    boolean canGrow() {
      return !shape.isContainer() || isShown && shape.parts().stream().allMatch(part -> part.parts().isEmpty());
    }

    Object make(Object replaced) throws Exception {
      return isMixed && replaced != null ? Shape.scalar(Shape.classOf(replaced), random) : shape.value(random);
    }

    /** `boxed` says when Node needs a box: always, without a declared type, or never. */
    Object added(Object value, Object replaced) {
      String boxed = isMixed ? (replaced != null || isNatural(value) ? "never" : "always") : isShown ? "never" : "untyped";
      return Json.object("value", describe(value), "boxed", boxed);
    }
  }

  private static boolean showsItsMembers(Object container) {
    return membersOf(container).stream().anyMatch(Objects::nonNull);
  }

  private static boolean isNatural(Object value) {
    if (value instanceof Double real) return real != Math.rint(real);
    return value instanceof Integer || value instanceof Long || value instanceof String || value instanceof Boolean;
  }

  private void editMap(Map<Object, Object> map, Part keys, Part values, List<Object> path) throws Exception {
    Object old = map.isEmpty() ? null : Shape.pick(random, new ArrayList<>(map.keySet()));
    int choice = random.nextInt(3);
    if (choice == 0 && old != null) {
      map.remove(old);
      log.add(Json.object("path", path, "op", "delete", "key", describe(old)));
    } else if (values.canGrow()) {
      boolean assigns = choice == 1 && old != null;
      Object key = assigns ? old : keys.make(null);
      if (!assigns && !Shape.isNew(key, map.keySet())) return;
      Object replaced = assigns ? map.get(key) : null;
      Object value = values.make(replaced);
      map.put(key, value);
      Object logged = assigns ? Json.object("value", describe(key), "boxed", "as it is") : keys.added(key, null);
      log.add(Json.object("path", path, "op", "set", "key", logged, "member", values.added(value, replaced)));
    }
  }

  private void editSet(Set<Object> set, Part members, List<Object> path) throws Exception {
    if (random.nextInt(3) == 0 && !set.isEmpty()) {
      Object old = Shape.pick(random, new ArrayList<>(set));
      set.remove(old);
      log.add(Json.object("path", path, "op", "delete", "key", describe(old)));
      return;
    }
    Object value = members.make(null);
    if (!Shape.isNew(value, set)) return;
    set.add(value);
    log.add(Json.object("path", path, "op", "add", "member", members.added(value, null)));
  }

  private void editList(Object container, Part members, List<Object> path) throws Exception {
    List<Object> list = membersOf(container);
    int index = random.nextInt(list.size() + 1);
    String op = Shape.pick(random, container instanceof Object[] ? List.of("assign", "sort") : List.of("assign", "sort", "insert", "push", "remove"));
    Map<String, Object> entry = Json.object("path", path, "op", op, "index", index);
    if (op.equals("sort")) {
      List<Integer> order = new ArrayList<>();
      for (int i = 0; i < list.size(); i++) order.add(i);
      Collections.shuffle(order, random);
      List<Object> before = list;
      list = new ArrayList<>(order.stream().map(before::get).toList());
      if (members.isMixed && swapsEqualValues(before, list)) return;
      entry.put("order", order);
    } else if (op.equals("remove")) {
      if (index == list.size()) return;
      list.remove(index);
    } else {
      if (!members.canGrow() || op.equals("assign") && index == list.size()) return;
      Object replaced = op.equals("assign") ? list.remove(index) : null;
      Object value = members.make(replaced);
      list.add(op.equals("push") ? list.size() : index, value);
      entry.put("member", members.added(value, replaced));
    }
    log.add(entry);
    if (container instanceof Object[] array) list.toArray(array);
    else {
      ((Collection) container).clear();
      ((Collection) container).addAll(list);
    }
  }

  /** Swapping Integer 0 and Double 0.0 is no edit at all in JavaScript. */
  private static boolean swapsEqualValues(List<Object> before, List<Object> after) {
    for (int i = 0; i < before.size(); i++) {
      if (!Objects.equals(before.get(i), after.get(i)) && Objects.equals(Shape.plain(before.get(i)), Shape.plain(after.get(i)))) return true;
    }
    return false;
  }

  /** A scalar as its class and text, and a container as its kind and members. */
  private static Object describe(Object value) {
    if (value == null) return null;
    if (value instanceof Map<?, ?> map) {
      return List.of("map", map.entrySet().stream().map(each -> Arrays.asList(describe(each.getKey()), describe(each.getValue()))).toList());
    }
    if (!(value instanceof Collection || value instanceof Object[])) return List.of(Shape.classOf(value).getName(), value.toString());
    return List.of(value instanceof Set ? "set" : "list", membersOf(value).stream().map(Editor::describe).toList());
  }
}
