// Compiles test/mirror/java into the jar that lets `npm test` read class files without a JDK.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { compile, kryoClassPath } from "../support/index.js";
import { jarOf } from "./pack.js";

const fixture = (name: string) => fileURLToPath(new URL(`../../mirror/${name}`, import.meta.url));

const classes = await compile([fixture("java")], await kryoClassPath("5.6.2"), ["--release", "17"]);
writeFileSync(fixture("classes.jar"), jarOf(classes));
