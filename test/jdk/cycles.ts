import { AtomicReference, defineClass, JavaOptional, t } from "kryo-ts";

class Node {
  next = null;
}
defineClass(Node, { name: "jdktypes.HandMade$Node", fields: { next: t.any } });

/** Graphs that lead back to themselves through a holder, by the names of their vectors. */
export function cycles() {
  const loop = new AtomicReference();
  loop.value = loop;
  const node = new Node();
  node.next = new JavaOptional(node);
  return { "cycle through AtomicReference": loop, "cycle through Optional": node };
}
