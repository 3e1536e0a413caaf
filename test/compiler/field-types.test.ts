import { expect, test } from "vitest";
import { compileFixture } from "./tsc.js";

test.for(["standard", "legacy"])("tsc checks fields against their Kryo types under %s decorators", (decorators) => {
  expect(compileFixture("field-types", { experimentalDecorators: decorators === "legacy" }).errors).toBe("");
});
