import { fileURLToPath } from "node:url";
import ts from "typescript";

const source = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** What `tsc --strict` finds in these files, with `kryo-ts` taken from the sources. */
export function typeErrors(files, legacyDecorators) {
  const program = ts.createProgram(files, {
    strict: true,
    noUnusedLocals: true,
    noImplicitOverride: true,
    verbatimModuleSyntax: true,
    isolatedModules: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    experimentalDecorators: legacyDecorators,
    emitDecoratorMetadata: legacyDecorators,
    paths: { "kryo-ts": [source("index.ts")], "kryo-ts/*": [source("src/*/index.ts")] },
  });
  return files
    .map((file) => program.getSourceFile(file))
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)])
    .map(({ file, start, messageText }) => {
      const line = file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line];
      return `${line.trim()}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
    });
}
