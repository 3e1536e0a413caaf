import { createRequire } from "node:module";
import { join } from "node:path";
import { toolFolder } from "./tools.js";

const node = (version: string) =>
  `npm:node-${process.platform === "darwin" ? "bin-darwin" : "linux"}-${process.arch}@${version}`;

/** What the package is tested with, by the folder that it is installed in. */
export const TOOLS = {
  // 20.19 is the oldest that can require an ES module.
  nodes: { node20: node("20.19.0"), node22: node("22.23.3"), node24: node("24.21.0") },
  runtimes: { bun: "1.5.0", deno: "2.9.6" },
  builders: {
    "@arethetypeswrong/cli": "0.18.5",
    "@swc/core": "1.16.31",
    "playwright-core": "1.66.1",
    publint: "0.3.25",
    typescript5: "npm:typescript@5.9.3",
    typescript7: "npm:typescript@7.1.2",
    vite: "8.4.4",
  },
  jest29: { jest: "29.7.0", "jest-environment-jsdom": "29.7.0" },
  jest30: { jest: "30.5.2", "jest-environment-jsdom": "30.5.2" },
  // Libraries that an application has beside the package. Both SQLite drivers come whole from the registry.
  neighbours: {
    "@mikro-orm/core": "6.6.16",
    "@mikro-orm/libsql": "6.6.16",
    "@nestjs/common": "12.6.3",
    "@nestjs/core": "12.6.3",
    "@nestjs/platform-express": "12.6.3",
    "@types/node": "20.19.43",
    "cache-manager": "7.2.9",
    "class-transformer": "0.5.1",
    "class-validator": "0.15.1",
    keyv: "5.6.0",
    "reflect-metadata": "0.2.2",
    rxjs: "7.8.2",
    "sql.js": "1.17.0",
    typeorm: "1.1.4",
  },
};

export const toolPath = (group: keyof typeof TOOLS, path: string) => join(toolFolder(group), "node_modules", path);

export const requireTool = (name: string) => createRequire(toolPath("builders", "index.js"))(name);
