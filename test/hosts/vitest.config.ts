import { defineConfig } from "vitest/config";
import { project } from "../support/project.js";

export default defineConfig(
  project({
    name: "hosts",
    include: ["test/hosts/**/*.live.test.ts"],
    globalSetup: "test/hosts/support/global-setup.ts",
    // Spark would otherwise look up this machine's name and addresses.
    env: { SPARK_LOCAL_IP: "127.0.0.1", SPARK_LOCAL_HOSTNAME: "localhost" },
    maxWorkers: "100%",
    testTimeout: 600_000,
    hookTimeout: 600_000,
  }),
);
