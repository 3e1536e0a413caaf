import { akka } from "../suites/akka.js";
import { flink } from "../suites/flink.js";
import { kryonet } from "../suites/kryonet.js";
import { packs } from "../suites/packs.js";
import { redisson } from "../suites/redisson.js";
import { scala } from "../suites/scala.js";
import { dubbo, jetcache, powerJob } from "../suites/services.js";
import { storm } from "../suites/storm.js";
import type { Suite, Target } from "./case.js";

const SUITES: readonly Suite[] = [redisson, kryonet, scala, akka, dubbo, flink, jetcache, packs, powerJob, storm];

export const TARGETS: readonly Target[] = SUITES.flatMap(({ targets }) => targets);

export const LIVE_TARGETS = TARGETS.filter(({ extra }) => !extra || process.env.KRYO_HOSTS === "all");

export function target(name: string): Target {
  const found = TARGETS.find((known) => known.name === name);
  if (!found) throw new Error(`No target "${name}". There are: ${TARGETS.map((known) => known.name).join(", ")}`);
  return found;
}

export const suiteOf = (target: Target): Suite => SUITES.find(({ targets }) => targets.includes(target));
export const casesOf = (target: Target, setup: string) => suiteOf(target).cases(target, setup);
export const refusalsOf = (target: Target, setup: string) => suiteOf(target).refusals?.(target, setup) ?? {};
