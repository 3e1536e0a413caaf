import type { Engine } from "../../graph/engine.js";
import type { Codec } from "../../graph/slot.js";
import { generateRead, generateWrite } from "./generate.js";
import { interpretRead, interpretWrite } from "./interpret.js";
import type { ObjectPlan } from "./layout.js";

/** Runs a plan as generated code where that is allowed. Each direction is prepared when it is first taken. */
export function objectCodec(engine: Engine, plan: ObjectPlan): Codec {
  let write: Codec["write"] | undefined;
  let read: Codec["read"] | undefined;
  return {
    get write() {
      write ??= (engine.generates ? generateWrite(engine, plan) : undefined) ?? interpretWrite(plan);
      return write;
    },
    get read() {
      read ??= (engine.generates ? generateRead(engine, plan) : undefined) ?? interpretRead(plan);
      return read;
    },
  };
}
