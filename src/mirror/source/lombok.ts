// Lombok changes classes while they compile, so that their sources do not show all that Kryo sees.
import type { Scope } from "./scope.js";
import type { AnnotationSyntax, ClassSyntax, Modifiers } from "./syntax.js";

export const LOMBOK = {
  value: "lombok.Value",
  nonFinal: "lombok.experimental.NonFinal",
  getter: "lombok.Getter",
  equals: "lombok.EqualsAndHashCode",
  synchronized: "lombok.Synchronized",
  locked: "lombok.Locked",
  readLocked: "lombok.Locked$Read",
  writeLocked: "lombok.Locked$Write",
} as const;

const LOCKS: readonly string[] = [LOMBOK.synchronized, LOMBOK.locked, LOMBOK.readLocked, LOMBOK.writeLocked];

/** The places where Lombok adds or changes a field. */
export function hiddenByLombok(syntax: ClassSyntax, scope: Scope): { line: number; message: string; warning?: true }[] {
  const marked = ({ annotations }: Modifiers, names: readonly string[]): AnnotationSyntax[] =>
    annotations.filter(({ name }) => names.includes(scope.className(name)));
  const isOfInstance = ({ keywords }: Modifiers): boolean => !keywords.has("static");
  const lazy = syntax.fields.filter(
    (field) => isOfInstance(field) && marked(field, [LOMBOK.getter]).some(({ elements }) => elements.has("lazy")),
  );
  // With a value, a lock is a field that the source declares.
  const [lock] = syntax.methods
    .filter(isOfInstance)
    .flatMap((method) => marked(method, LOCKS))
    .filter(({ elements }) => (elements.get("value")?.join("") ?? '""') === '""');
  const cached = marked(syntax, [LOMBOK.equals]).find(
    ({ elements }) => elements.get("cacheStrategy")?.at(-1) === "LAZY",
  );
  const cure = "Mirror the class files.";
  return [
    ...lazy.map(({ name, line }) => ({
      line,
      message: `Lombok changes the type of ${name} for its lazy getter. ${cure}`,
    })),
    ...(lock && !syntax.fields.some(({ name }) => name === "$lock")
      ? [{ line: lock.line, message: `Lombok adds the field $lock for @${lock.name}, and Kryo writes it. ${cure}` }]
      : []),
    ...(cached
      ? [
          {
            line: cached.line,
            message: `Lombok adds a transient field for the hash code. If Java writes those: ${cure}`,
            warning: true as const,
          },
        ]
      : []),
  ];
}
