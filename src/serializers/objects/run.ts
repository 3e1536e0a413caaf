import type { Engine } from "../../graph/engine.js";
import type { Codec } from "../../graph/slot.js";
import { generateRead, generateWrite } from "./generate.js";
import { interpretRead, interpretWrite } from "./interpret.js";
import type { ObjectPlan } from "./layout.js";

/** Runs a plan as generated code where that is allowed. Each direction is prepared when it is first taken. */
export function objectCodec(engine: Engine, plan: ObjectPlan): Codec {
  function prepare<F>(generate: (plan: ObjectPlan) => F | undefined, interpret: (plan: ObjectPlan) => F): F {
    const generated = engine.generates ? generate(plan) : undefined;
    engine.generates = generated !== undefined;
    return generated ?? interpret(plan);
  }
  let write: Codec["write"] | undefined;
  let read: Codec["read"] | undefined;
  return {
    get write() {
      write ??= prepare(generateWrite, interpretWrite);
      return write;
    },
    get read() {
      read ??= prepare(generateRead, interpretRead);
      return read;
    },
  };
}
