import { classPathOf } from "./jvm.js";
import { LIVE_TARGETS } from "./targets.js";

/** Fetches and compiles up front, so that test files never do the same work at once. */
export default async function setup(): Promise<void> {
  const prepare = async (scala: string | undefined) => {
    for (const target of LIVE_TARGETS) if (target.scala === scala) await classPathOf(target);
  };
  await Promise.all(["2.12", "2.13", undefined].map(prepare));
}
