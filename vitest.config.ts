import { defineConfig } from "vitest/config";
import { project } from "./test/support/project.js";

const exclude = ["test/jvm/**", "test/hosts/**/*.live.test.ts", "test/package/**", "**/node_modules/**"];
const decorated = ["test/core/**/*.test.ts"];
const walked = [
  "test/{core,jdk,versions,hosts}/vectors.test.ts",
  "test/core/{evolution,skipping,copy,bad-bytes}.test.ts",
];

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project({ decorators: "standard", jit: true, include: ["test/**/*.test.ts"], exclude }),
      project({ decorators: "standard", jit: false, include: decorated, exclude }),
      project({ decorators: "legacy", jit: true, include: decorated, exclude }),
      project({ decorators: "legacy", jit: false, include: decorated, exclude }),
      project({ stackLevels: 0, jit: false, include: walked, exclude }),
      project({ stackLevels: 1, include: walked, exclude }),
    ],
  },
});
