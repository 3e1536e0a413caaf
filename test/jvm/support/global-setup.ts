import { KRYO_5, resolveKryo, suiteNames, suiteSettings } from "./index.js";

/** Fetches every suite's releases in one run of Maven, before test files start to ask for them one by one. */
export function setup(): Promise<void> {
  return resolveKryo([...KRYO_5, ...suiteNames().flatMap((suite) => suiteSettings(suite).versions)]);
}
