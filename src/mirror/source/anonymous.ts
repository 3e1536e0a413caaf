import type { LibraryClass } from "../library.js";
import { type ClassModel, classRef } from "../model.js";
import type { Scope } from "./scope.js";
import type { AnonymousSyntax } from "./syntax.js";

/**
 * The anonymous classes inside `owner`, under the numbers that javac gives them. Which variables they capture is not
 * worked out, so they serve only as containers, whose fields Kryo does not write.
 */
export function anonymousClasses(
  owner: string,
  declared: readonly AnonymousSyntax[],
  scope: Scope,
  file: string,
): LibraryClass[] {
  return declared.flatMap(({ base, isCrowded, anonymous, line }, index) => {
    const name = `${owner}$${index + 1}`;
    // The numbers of what lies inside depend on this one's.
    const inside = anonymousClasses(
      name,
      isCrowded ? anonymous.map((each) => ({ ...each, isCrowded })) : anonymous,
      scope,
      file,
    );
    if (base === undefined) return inside;
    const place = { file, line };
    const model = (): ClassModel => ({
      name,
      nesting: [name.slice(name.lastIndexOf(".") + 1)],
      scope: "anonymous",
      kind: "class",
      public: false,
      final: false,
      abstract: false,
      typeParameters: [],
      superclass: classRef(scope.className(base)),
      interfaces: [],
      fields: [],
      enumConstants: [],
      annotations: [],
      serialVersion: () => undefined,
      place,
      problems: [
        isCrowded
          ? {
              place,
              message: "Only javac knows the number that it gives this anonymous class. Mirror the class files.",
            }
          : {
              place,
              message: "Only javac knows the fields of this anonymous class. Mirror the class files.",
              aboutFields: true,
            },
      ],
    });
    let resolved: ClassModel | undefined;
    const found: LibraryClass = {
      name,
      isSource: true,
      visibility: "private",
      supertypes: () => [scope.className(base)],
      declares: () => false,
      constant: () => undefined,
      model: () => (resolved ??= model()),
    };
    return [found, ...inside];
  });
}
