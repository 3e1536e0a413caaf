// Real libraries beside the package, compiled as their users do: by tsc, with legacy decorators and their metadata.
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { installed, places } from "./support/consumer.js";
import { node } from "./support/process.js";
import { ROOT } from "./support/tools.js";
import { toolPath } from "./support/versions.js";

const folder = join(places.folder, "neighbours");
const EXAMPLE = join(ROOT, "examples/typeorm-cache");

const outcomeOf = async (program, ...args) => JSON.parse(await node(folder, `out/${program}.js`, ...args));

beforeAll(async () => {
  const modules = join(folder, "node_modules");
  mkdirSync(modules, { recursive: true });
  // A copy, so that it finds the same class-transformer as the neighbours do.
  cpSync(installed, join(modules, "kryo-ts"), { recursive: true });
  symlinkSync(join(places.consumer, "node_modules/long"), join(modules, "long"));
  for (const name of readdirSync(toolPath("neighbours", "")).filter((name) => name !== "long"))
    symlinkSync(toolPath("neighbours", name), join(modules, name));

  for (const file of readdirSync(EXAMPLE).filter((name) => /\.ts$|^package\.json$/.test(name)))
    cpSync(join(EXAMPLE, file), join(folder, file));
  cpSync(join(ROOT, "test/package/neighbours"), folder, { recursive: true });
  const { compilerOptions } = JSON.parse(readFileSync(join(EXAMPLE, "tsconfig.json"), "utf8"));
  // MikroORM needs fields to be assigned and not defined. The metadata is for NestJS.
  const legacy = { ...compilerOptions, useDefineForClassFields: false, emitDecoratorMetadata: true };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["main.ts", "typeorm.ts"] }));
  writeFileSync(
    join(folder, "legacy.json"),
    JSON.stringify({ compilerOptions: legacy, files: ["mikro-orm.ts", "nest.ts"] }),
  );
  for (const config of ["tsconfig.json", "legacy.json"])
    await node(folder, toolPath("builders", "typescript7/bin/tsc"), "-p", config);
});

describe.concurrent("TypeORM", () => {
  test("leaves the same rows when entities go through cache-manager and Keyv", async () => {
    const { direct, cached, withNulls } = await outcomeOf("typeorm");
    expect(direct).toMatchObject({
      users: [{ name: "Ada Lovelace", nickname: null, passwordHash: "5f4dcc3b" }],
      posts: ["Notes", "The engine", "Bernoulli"].map((title) => ({ title, authorId: 1 })),
      muted: ["ads", "news"],
    });
    expect(cached).toEqual(direct);
    // The steps do tell a cache that loses undefined.
    expect(withNulls).toEqual([{ passwordHash: null }]);
  });

  test("runs the example", async () => {
    const output = await node(folder, "out/main.js");
    expect(output).toContain("A User with the password hash undefined and the posts undefined");
    expect(output).toMatch(/'Ada Lovelace', passwordHash: '5f4dcc3b'.*'Engines', authorId: 1.*'ads', 'news'/s);
  });
});

test.concurrent("MikroORM leaves the same rows when entities are cached", async () => {
  const { direct, cached } = await outcomeOf("mikro-orm");
  expect(direct).toMatchObject({
    authors: [{ name: "Ada Lovelace", nickname: null, password_hash: "5f4dcc3b" }],
    books: ["Notes, revised", "The engine", "Bernoulli"].map((title) => ({ title, author_id: 1 })),
    scores: `chess,${2n ** 60n},whist,7`,
  });
  expect(cached).toEqual(direct);
});

test.concurrent.for(["explicit", "implicit"])(
  "NestJS, with %s conversion, answers as without the bridge",
  async (mode) => {
    const { before, after, account, errors } = await outcomeOf("nest", mode);
    expect(before.user).toMatch(/^201 .*"role":"admin".*"payload":\{"a":1/);
    expect(before.cached).toMatch(/^201 .*"name":"Ada".*"seats":\{"guest":2\}/);
    expect(before.faults.map((answer) => answer.slice(0, 3))).toEqual(Array(7).fill("400"));
    expect(after).toEqual(before);
    expect(account).toBe('200 {"cents":"9007199254740993","parent":null}');
    expect(errors).toEqual([expect.stringMatching(/Account\.parent.*contains itself.*enableCircularCheck/)]);
  },
);
