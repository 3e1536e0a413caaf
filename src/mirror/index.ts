import { emitModule } from "./emit/emit-module.js";
import type { MirrorOptions } from "./options.js";
import { planMirror } from "./plan/plan.js";
import { isError, MirrorError, type Problem, tidy } from "./problems.js";

export { isJavaInput } from "./inputs.js";
export { loadJavaClasses } from "./load.js";
export type { MirrorOptions } from "./options.js";
export { formatProblem, isError, MirrorError } from "./problems.js";

/** A generated module. */
export interface Mirrored {
  readonly text: string;
  /** The binary names of its classes, enums and interfaces. */
  readonly classes: readonly string[];
  readonly warnings: readonly Problem[];
}

/** Generates TypeScript for the Java classes in files, folders and jars, or throws a {@link MirrorError}. */
export async function mirror(paths: readonly string[], options: MirrorOptions = {}): Promise<Mirrored> {
  const plan = await planMirror(paths, options);
  const problems = [...plan.problems, ...plan.declarations.flatMap((declaration) => declaration.problems)];
  if (problems.some(isError)) throw new MirrorError(problems);
  const classes = plan.declarations.map(({ model }) => model.name);
  return { text: emitModule(plan), classes, warnings: tidy(problems) };
}
