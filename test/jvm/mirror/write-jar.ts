// Compiles the sources in test/mirror into the jars that let `npm test` read class files without a JDK.
import { rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { compile, kryoClassPath, runJava } from "../support/index.js";
import { scratchFolder } from "../support/process.js";
import { jarOf } from "./pack.js";
import { compileScala } from "./scala.js";

const fixture = (name: string) => fileURLToPath(new URL(`../../mirror/${name}`, import.meta.url));

for (const [folder, kryo] of [
  ["", "5.6.2"],
  ["app/", "5.7.1"],
]) {
  const classes = await compile([fixture(`${folder}java`)], await kryoClassPath(kryo), ["--release", "17"]);
  writeFileSync(fixture(`${folder}classes.jar`), jarOf(classes));
}

for (const version of ["2.12", "2.13"] as const) {
  const classes = scratchFolder();
  const classPath = await compileScala(version, classes);
  writeFileSync(fixture(`scala/${version}.jar`), jarOf(classes));
  writeFileSync(fixture(`scala/${version}.hex`), await runJava(classPath, "trips.Main", { args: ["write"] }));
  rmSync(classes, { recursive: true });
}
