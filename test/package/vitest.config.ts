import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// No alias for `kryo-ts` here: these tests see only the packed package.
export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    name: "package",
    include: ["test/package/*.test.ts"],
    globalSetup: "test/package/support/global-setup.ts",
    maxWorkers: "100%",
    maxConcurrency: 2,
    testTimeout: 400_000,
    hookTimeout: 400_000,
  },
});
