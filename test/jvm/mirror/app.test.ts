import { exceptionClass, JavaSerializer, Throwable } from "kryo-ts/object-stream";
import { expect, test } from "vitest";
import { mirror } from "../../../src/mirror/index.js";
import { APP_JAR, APP_SOURCES, importModule } from "../../mirror/support.js";
import { newKryo } from "../../support/kryo.js";
import { compile, kryoClassPath, readInJava } from "../support/index.js";

const options = { transient: true };
const { text } = await mirror([APP_JAR], options);
const make = (Class, fields) => Object.assign(new Class(), fields);

test("the committed jar mirrors as the classes that this JDK compiles", async () => {
  const classes = await compile([APP_SOURCES], await kryoClassPath("5.7.1"), ["--release", "17"]);
  expect((await mirror([classes], options)).text).toBe(text);
});

test("Java reads inner classes, exceptions and Serializable classes that were made here", async () => {
  const { Declined, Member, Outcome, Receipt, Stored, Team } = await importModule(text);
  const team = make(Team, { name: "red" });
  team.lead = make(Member, { age: 40, this$0: team });
  const synthetic = newKryo({ references: true, defaultSerializer: { kind: "field", ignoreSyntheticFields: false } });
  const streaming = newKryo();
  for (const base of [Throwable, Stored]) streaming.addDefaultSerializer(base, JavaSerializer);
  const outcome = make(Outcome, {
    declined: Object.assign(new Declined("no funds"), { code: 51, name: "card" }),
    other: new (exceptionClass("java.lang.IllegalArgumentException"))("negative"),
  });
  const written = [
    ["team, synthetic", synthetic.write(team)],
    ["outcome", streaming.write(outcome)],
    ["receipt", streaming.write(make(Receipt, { notes: ["paid"] }))],
  ];
  expect(await readInJava("mirror-app", "5.7.1", written)).toEqual([]);
});
