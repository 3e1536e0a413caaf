// The command on plain objects, unions and classes that would lose data.
import { expect, test } from "vitest";
import { vectorsByName } from "../jvm/support/vectors.js";
import { unhex } from "../support/kryo.js";
import { project } from "./install.js";

const model = ({
  status = "{ Draft: 1, Paid: 3 }",
  members = "card: Card, cash: Cash",
  note = "t.string",
  age = "t.int",
}) => `
  import { t } from "kryo-ts";
  const Card = t.object({ name: "Card", fields: { last4: t.string } });
  const Cash = t.object({ name: "Cash", fields: {} });
  t.object({ name: "Bill", fields: {
    status: { tag: 1, type: t.enumValue(${status}) },
    payments: { tag: 2, type: t.list(t.union("by", { ${members} })) },
    note: { tag: 3, type: ${note} },
    age: { tag: 4, type: ${age} },
    extra: { tag: 5, type: t.record(t.json) },
  } });`;

test("check guards the values of an enum, the members of a union and null", () => {
  const { run, save } = project({ "model.ts": model({}) });
  expect(run("check --schema model.ts --update")).toMatchObject({ status: 0, stdout: "" });
  save(
    "model.ts",
    model({ status: "{ Draft: 1, Sent: 2, Paid: 3 }", note: "t.optional(t.string)", age: "t.optional(t.int)" }),
  );
  expect(run("check --schema model.ts")).toMatchObject({ status: 0, stdout: "" });
  save(
    "model.ts",
    model({ status: "{ Draft: 1 }", members: "plastic: Card", note: "t.nonNull(t.string)", age: "t.nullable(t.int)" }),
  );
  const { status, stdout } = run("check --schema model.ts");
  expect(status).not.toBe(0);
  expect(stdout.split("\n").filter((line) => /^\w/.test(line))).toEqual([
    "error: Bill.age: its type changed from int to java.lang.Integer.",
    "error: Bill.note now refuses null in the field.",
    "error: Bill.payments no longer takes cash=Cash.",
    "error: Bill.status no longer takes 3.",
    "warning: Bill.payments: its card=Card now reads as plastic=Card.",
  ]);
});

test("check reports classes that would lose state", () => {
  const { run } = project({
    "model.ts": `
      import { Field, Serializable, Tag, t } from "kryo-ts";
      class Base { @Field(t.int) id = 0; }
      @Serializable() export class Child extends Base { @Tag(1, t.int) size = 0; }
      @Serializable() export class Page extends Array { @Field(t.int) total = 0; }
      @Serializable() export class Bare { count = 0; }
      @Serializable() export class Deadline extends Date {}
      @Serializable() export class Marker {}`,
  });
  const { status, stdout } = run("check --schema model.ts --update");
  expect(status).toBe(0);
  expect(stdout.split("\n").filter((line) => /^\w/.test(line))).toEqual([
    "warning: Child has tags, so it does not store Base.id.",
    "warning: Page stores its elements, and not Page.total.",
    "warning: Bare has no declared field, so it does not store count.",
    "warning: Deadline cannot be written.",
  ]);
});

test("inspect and decode show what Java wrote for every plain type", () => {
  const { run } = project({
    "model.ts": `export * from ${JSON.stringify(new URL("../core/plain/types.ts", import.meta.url).pathname)};`,
    "doc.bin": unhex(vectorsByName("plain", "5.6.2")("document: tagged references=false").hex),
  });
  const inspected = run("inspect doc.bin --schema model.ts");
  expect(inspected.status, inspected.stderr).toBe(0);
  for (const text of ['"Oslo"', '"tea"', '"two"', "Circle", "1.5", '"admin"']) expect(inspected.stdout).toContain(text);
  expect(JSON.parse(run("decode doc.bin --schema model.ts").stdout)).toMatchObject({
    counts: { tea: 2 },
    extra: { on: true, list: [1, "two", null] },
    main: { kind: "circle", radius: 1.5 },
    status: 3,
  });
});
