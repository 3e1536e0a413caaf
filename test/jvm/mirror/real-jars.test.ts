import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Kryo, t } from "kryo-ts";
import { expect, test } from "vitest";
import { mirror } from "../../../src/mirror/index.js";
import { folderWith, importModule } from "../../mirror/support.js";
import { typeErrors } from "../../mirror/type-errors.js";
import { hex, unhex } from "../../support/kryo.js";
import { compile, compileWithKryo, runJava } from "../support/index.js";
import { fetchJars } from "./artifacts.js";

const file = (path) => fileURLToPath(new URL(path, import.meta.url));

async function classPathWith(main, jars) {
  const libraries = [...(await compileWithKryo("5.6.2", [])), ...jars];
  return [await compile([file(`real-jars/${main}.java`)], libraries), ...libraries];
}

test("Maven's model of a project goes from Java to TypeScript, changes, and goes back", async () => {
  const jars = await fetchJars(["org.apache.maven:maven-model:3.9.9", "org.codehaus.plexus:plexus-utils:3.5.1"]);
  // Java puts each plugin's configuration into an Object field as an Xpp3Dom.
  const { text } = await mirror(jars, {
    root: ["org.apache.maven.model.Model", "Xpp3Dom"],
  });
  const { Dependency, Model, Xpp3Dom } = await importModule(text);
  const classPath = await classPathWith("Poms", jars);
  const written = await runJava(classPath, "Poms", { args: ["to-kryo"], input: readFileSync(file("../pom.xml")) });

  const kryo = new Kryo({ references: true });
  const model = kryo.read(unhex(written), Model);
  expect(model).toMatchObject({ artifactId: "jvm-tests", dependencies: [{ artifactId: "kryo", exclusions: null }] });
  expect(model.properties.get("kryo.version")).toBe("5.6.2");
  const { configuration } = model.build.plugins[0];
  expect(configuration).toBeInstanceOf(Xpp3Dom);
  expect(configuration.childList[0].parent).toBe(configuration);

  model.properties.set("kryo.version", "9.9");
  configuration.childList[0].value = "changed.txt";
  model.dependencies.push(Object.assign(new Dependency(), { groupId: "com.acme", artifactId: "naïve", type: "jar" }));
  const xml = await runJava(classPath, "Poms", { args: ["to-xml"], input: kryo.write(model) });
  expect(xml).toContain("<kryo.version>9.9</kryo.version>");
  expect(xml).toContain("<outputFile>changed.txt</outputFile>");
  expect(xml).toMatch(/<groupId>com.acme<\/groupId>\s*<artifactId>naïve<\/artifactId>\s*<\/dependency>/);
});

test("docker-java's model, which uses Lombok, mirrors alike from both of its jars and gives Java's bytes", async () => {
  const artifact = "com.github.docker-java:docker-java-api:3.4.0";
  const [jar, sources] = await fetchJars([artifact, `${artifact}:sources`]);
  const options = { root: ["com.github.dockerjava.api.model"] };
  const { text, classes } = await mirror([jar], options);
  // A serialVersionUID that is not declared can be computed only from class files.
  const layoutOf = (module) => module.replace(/serialVersionUID: -?\w+|[\s,]/g, "");
  expect(layoutOf((await mirror([sources], options)).text)).toBe(layoutOf(text));
  expect(typeErrors([join(folderWith({ "dto.ts": text }), "dto.ts")], false)).toEqual([]);
  await importModule(text);

  const lines = await runJava(await classPathWith("AnyClass", [jar]), "AnyClass", { input: classes.join("\n") });
  const samples = lines
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(" "));
  expect(samples.length).toBeGreaterThan(300);
  const different = samples.filter(([, defaultSerializer, written]) => {
    const kryo = new Kryo({ defaultSerializer });
    return hex(kryo.write(kryo.read(unhex(written), t.any.exact))) !== written;
  });
  expect(different.map(([name, serializer]) => `${name}, ${serializer}`)).toEqual([]);
});
