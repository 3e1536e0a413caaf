import { Box } from "kryo-ts";
import { Throwable } from "kryo-ts/object-stream";
import { Holder, Link, Point } from "../../object-stream/model.js";

const units = (text) => Buffer.from(text, "utf16le").swap16().toString("hex");

/** A graph as the text that Show.java gives for it without classes. */
export function show(root): string {
  const links = new Map();
  const list = (values) => `[${Array.from(values, visit).join(",")}]`;
  const ordered = (keys) => [...keys].sort((a, b) => (show(a) < show(b) ? -1 : 1));

  function visit(it) {
    if (it instanceof Holder || it instanceof Box) return visit(it.value);
    if (it instanceof Link) {
      if (links.has(it)) return `#${links.get(it)}`;
      links.set(it, links.size);
      const primitives = [it.id, it.flag, it.tiny, it.small, it.letter, it.count, it.ratio, it.weight];
      return `Link${list([...primitives, it.name, it.suit, it.tags, it.any, it.next])}`;
    }
    if (it instanceof Point) return `Point${list([it.x, it.label])}`;
    if (it instanceof Throwable) {
      const frames = it.stackTrace.map((frame) => frame.methodName + frame.lineNumber);
      return it.className + list([it.message, it.code ?? null, it.cause, frames, it.suppressed]);
    }
    if (it instanceof Map) return `{${ordered(it.keys()).map((key) => `${visit(key)}=${visit(it.get(key))}`)}}`;
    if (it instanceof Set) return `Set${list(ordered(it))}`;
    if (Array.isArray(it) || ArrayBuffer.isView(it)) return list(it);
    return typeof it === "string" ? units(it) : it instanceof Date ? `${+it}` : `${it}`;
  }
  return visit(root);
}
