import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { hosts } from "kryo-ts/hosts";
import { expect, test } from "vitest";
import { mirror } from "../../../src/mirror/index.js";
import { tripOf } from "../../mirror/scala/trip.js";
import { folderWith, importModule } from "../../mirror/support.js";
import { hex } from "../../support/kryo.js";
import { runJava } from "../support/index.js";
import { compileScala } from "./scala.js";

const fixture = (name) => fileURLToPath(new URL(`../../mirror/scala/${name}`, import.meta.url));

// In 2.13 the bytes are the same as chill's, which `npm test` checks.
test("chill reads a case class that was mirrored and made here", async () => {
  const classes = folderWith();
  const classPath = await compileScala("2.12", classes);
  expect(await runJava(classPath, "trips.Main", { args: ["write"] })).toBe(readFileSync(fixture("2.12.hex"), "utf8"));
  const { text } = await mirror([classes]);
  expect(text).toBe((await mirror([fixture("2.12.jar")])).text);
  const bytes = hosts["chill-2.12"]()
    .create()
    .write(tripOf(await importModule(text)));
  expect((await runJava(classPath, "trips.Main", { args: [hex(bytes)] })).trim()).toBe("equal");
});
