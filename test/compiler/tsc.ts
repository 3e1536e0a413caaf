import { fileURLToPath } from "node:url";
import ts from "typescript";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const parsed = new Map();

/** Compiles a fixture with the project's settings and `more`. Gives its errors and its JavaScript. */
export function compileFixture(name, more) {
  const { config } = ts.readConfigFile(pathOf("../../tsconfig.json"), ts.sys.readFile);
  const project = ts.parseJsonConfigFileContent(config, ts.sys, pathOf("../..")).options;
  const options = { ...project, types: [], noEmit: false, rootDir: pathOf("../.."), ...more };
  const file = pathOf(`fixtures/${name}.ts`);
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (path, ...rest) => parsed.get(path) ?? parsed.set(path, parse(path, ...rest)).get(path);
  const program = ts.createProgram([file], options, host);
  const source = program.getSourceFile(file);
  let code = "";
  program.emit(source, (_path, text) => {
    code = text;
  });
  return { code, errors: ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, source), host) };
}
