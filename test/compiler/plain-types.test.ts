import { expect, test } from "vitest";
import { compileFixture } from "./tsc.js";

test.for(["standard", "legacy"])("each type infers exactly its values under %s decorators", (decorators) => {
  const options = { experimentalDecorators: decorators === "legacy", types: ["node"] };
  expect(compileFixture("plain-types", options).errors).toBe("");
});
