// Finds all the code that a Kryo could generate for the declared classes, without a value to lead the way.
import { KryoError } from "../errors.js";
import { CodeStore, fingerprintOf } from "../graph/code-store.js";
import { Plan } from "../graph/plan.js";
import type { SlotClasses } from "../graph/slot-classes.js";
import { ARRAY_LIST, HASH_MAP, HASH_SET } from "../schema/container-class.js";
import { DeclaredClass } from "../schema/declared-class.js";
import type { JavaClass } from "../schema/java-class.js";
import { PRIMITIVES, STRING } from "../schema/primitives.js";
import { registry } from "../schema/registry.js";
import type { Sessions } from "./sessions.js";

export interface CompiledModule {
  readonly source: string;
  readonly classes: number;
  /** The classes that cannot be written or read, each with the reason. */
  readonly problems: readonly string[];
}

/** The source of a module whose default export suits the option `compiled`. */
export function compileAhead(sessions: Sessions): CompiledModule {
  const texts: string[] = [];
  const code = new CodeStore(sessions.settings);
  code.onText = (text) => texts.push(text);
  const found: (Plan | SlotClasses)[] = [];
  const session = sessions.newSession({ code, observer: undefined, onResolved: (resolved) => found.push(resolved) });
  const root = session.root("classAndObject").classes as SlotClasses;
  const own = [...new Set([...registry.declared(), ...sessions.table.registered()])].filter(
    ({ abstract }) => !abstract,
  );
  const candidates = [...own.sort(byName), STRING, ...PRIMITIVES, ARRAY_LIST, HASH_SET, HASH_MAP];

  const plans: Plan[] = [];
  let visited = 0;
  // Preparing a container finds more slots, and more classes in a slot give its container more to prepare.
  while (visited < found.length) {
    for (; visited < found.length; visited++) {
      const resolved = found[visited];
      if (resolved instanceof Plan) plans.push(resolved);
      visit(resolved, candidates);
    }
    for (const plan of plans) problemOf(() => plan.body.prepare?.());
  }

  const classes = own.filter((javaClass) => javaClass instanceof DeclaredClass);
  const problems = classes.flatMap((javaClass) => {
    const problem = problemOf(() => root.ofClass(javaClass).plan.body);
    return problem === undefined ? [] : `${javaClass.name}: ${problem}`;
  });
  return { source: moduleOf(texts), classes: classes.length - problems.length, problems };
}

/** The order of imports must not change the module. */
const byName = (a: JavaClass, b: JavaClass): number => Number(a.name > b.name) - Number(a.name < b.name);

function visit(resolved: Plan | SlotClasses, candidates: readonly JavaClass[]): void {
  if (resolved instanceof Plan) {
    problemOf(() => resolved.chooseWrite());
    problemOf(() => resolved.chooseRead());
    return;
  }
  const { type, serializer } = resolved.declaration;
  resolved.usual();
  // A bound serializer is for the one class that its field holds, which is the usual one or that of a closed slot.
  if (serializer !== undefined && type.javaClass.kind === "abstract") return;
  for (const candidate of candidates) {
    if (candidate.isAssignableTo(type.javaClass)) problemOf(() => resolved.ofClass(candidate));
  }
}

/** What fails here fails again when a value needs it, with its path. */
function problemOf(resolve: () => unknown): string | undefined {
  try {
    resolve();
    return undefined;
  } catch (error) {
    if (error instanceof KryoError) return error.reason;
    throw error;
  }
}

function moduleOf(texts: readonly string[]): string {
  const copies = new Map<string, string[]>();
  for (const text of texts.toSorted()) {
    const key = fingerprintOf(text);
    copies.set(key, [...(copies.get(key) ?? []), `function (values) {\n${text}\n}`]);
  }
  return [
    "// @ts-nocheck",
    "/* eslint-disable */",
    "// Written by kryo-ts compile. Pass it to new Kryo({ compiled }), and write it again when a class changes.",
    "export default { functions: {",
    ...[...copies].map(([key, functions]) => `"${key}": [${functions.join(",\n")}],`),
    "} };",
    "",
  ].join("\n");
}
