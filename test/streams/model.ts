import { defineClass, Kryo, t } from "kryo-ts";

export class Event {
  static made = 0;
  constructor(
    public id = 0,
    public text = "",
  ) {
    Event.made++;
  }
}
defineClass(Event, { id: 20, fields: { id: t.int, text: t.string } });

export const kryo = new Kryo();

export const events = (count, length = 10) =>
  Array.from({ length: count }, (_, id) => new Event(id, "é".repeat(id % length)));

export const backToBack = (values) => Buffer.concat(values.map((value) => kryo.write(value)));

export function* inPieces(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

export async function collect(items, into = []) {
  for await (const item of items) into.push(item);
  return into;
}
