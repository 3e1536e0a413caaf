import { defineConfig } from "vitest/config";
import { project } from "../support/project.js";

export default defineConfig(
  project({
    name: "jvm",
    include: ["test/jvm/**/*.test.ts"],
    globalSetup: "test/jvm/support/global-setup.ts",
    // Workers mostly wait for a JVM, so vitest's default of one less than the cores would leave one idle.
    maxWorkers: "100%",
    testTimeout: 600_000,
    hookTimeout: 600_000,
  }),
);
