// Lets `decode` do without a schema where the data names its own fields and classes.
import { KryoError } from "../../errors.js";
import type { Input } from "../../io/index.js";
import type { Kryo } from "../../kryo.js";
import type { SetupFlags } from "../flags.js";
import type { Layout } from "../setup.js";
import { SAMPLE_SIZE } from "../unwrap.js";
import type { Fallback } from "../values.js";
import { withoutGuesses } from "./guess.js";
import { Reading, type Subject } from "./reading.js";

export function describedValues({ schema = [] }: SetupFlags, kryo: Kryo, layout: Layout): Fallback | undefined {
  if (schema.length > 0) return undefined;
  return (input, ended) => {
    const bytes = input.getBuffer().subarray(input.position(), input.limit());
    const subject: Subject = { bytes, kryo, layout: { ...layout, framing: undefined }, padding: "always" };
    for (const guesses of withoutGuesses(subject)) {
      const trial = new Reading(subject, guesses).sample(SAMPLE_SIZE);
      const isCut = trial.error?.code === "truncated" && !ended;
      trial.release();
      const isTooLarge = trial.error?.code === "limit" && trial.standIns?.describesItself;
      if (isTooLarge || (isCut && trial.count === 0)) throw trial.error;
      // After a wrong reading, the rest of a value often reads as more values, of simple classes.
      const isSound = (trial.error === undefined || isCut) && !trial.hasSimpleSequel && trial.standIns?.isComplete;
      if (isSound) return sourceOf(new Reading(subject, guesses));
    }
    return undefined;
  };
}

function sourceOf(reading: Reading): { readFrom(input: Input): unknown } {
  return {
    readFrom(input) {
      const offset = input.offset();
      try {
        const value = reading.readValue(input);
        if (reading.standIns?.isComplete) return value;
      } finally {
        reading.takeTrees();
      }
      throw new KryoError("unknown-class", "This value does not describe all its fields. Pass --schema.", { offset });
    },
  };
}
