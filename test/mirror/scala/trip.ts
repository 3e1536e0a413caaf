import { BigDecimal } from "kryo-ts";
import { None, Right, Some } from "kryo-ts/hosts";

/** `Main.trip` of Model.scala, from the classes of its generated module. */
export function tripOf({ Trip, Card, Cash, Sun, Rain, Entry, Cell }) {
  const make = (Class, fields) => Object.assign(new Class(), fields);
  return make(Trip, {
    id: 7n,
    tip: new Some(2),
    position: [47, 8],
    triple: [1, "a", "b"],
    stops: [["Oslo", 3n]],
    colors: ["Green"],
    payments: [Cash, make(Card, { number: "4111" })],
    weather: new Set([Sun, make(Rain, { wet: true, millimetres: new Some(1) })]),
    entry: make(Entry, { fares: new Map([["base", 250n]]), priority: "Top", secret: new Some(4) }),
    result: new Right(5),
    buffer: [6],
    sorted: new Map([[8n, new Some(9)]]),
    options: [None, new Some(10n)],
    boxed: [11],
    cell: make(Cell, { value: 12, others: [13] }),
    amount: BigDecimal.parse("1.50"),
  });
}
