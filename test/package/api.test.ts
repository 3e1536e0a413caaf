// After a deliberate change, update the files in api/ with `npm run test:package -- api --update`.
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { installed, manifest } from "./support/consumer.js";

const { Alias, Class, Interface, Prototype, TypeAlias, TypeParameter, Value } = ts.SymbolFlags;
const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

const entries = Object.entries(manifest.exports)
  .filter(([, { types }]) => types)
  .map(([path, { types }]) => [path.slice(2) || "main", join(installed, types.default)]);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022 },
);
const checker = program.getTypeChecker();

const byName = (symbols) => [...symbols].sort((a, b) => (a.name < b.name ? -1 : 1));
const print = (type, flags = 0) =>
  checker.typeToString(type, undefined, FORMAT | flags).replace(/import\(".*?"\)\./g, "");

function isPublic({ flags, name, declarations: [declaration] = [] }) {
  if (!declaration || flags & (Prototype | TypeParameter) || /^(#|__#|__@)/.test(name)) return false;
  const isHidden = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && declaration.getSourceFile().fileName.startsWith(installed);
}

/** An export and its members, each as `{ name, symbol, text }`. */
function namesOf(exported) {
  const { name } = exported;
  const symbol = exported.flags & Alias ? checker.getAliasedSymbol(exported) : exported;
  const membersOf = (type, separator) =>
    byName(type.getProperties().filter(isPublic)).map((member) => {
      const optional = member.flags & ts.SymbolFlags.Optional ? "?" : "";
      const full = `${name}${separator}${member.name}`;
      return {
        name: full,
        symbol: member,
        isMember: true,
        text: `  ${full}${optional}: ${print(checker.getTypeOfSymbol(member))}`,
      };
    });
  const value = symbol.flags & Value ? checker.getTypeOfSymbol(symbol) : undefined;
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  const members = [
    ...(value ? membersOf(value, ".") : []),
    ...(symbol.flags & (Class | Interface) ? membersOf(declared, "#") : []),
  ];
  let text = `interface ${name}`;
  if (symbol.flags & Class)
    text = `class ${name}${value.getConstructSignatures().map((it) => checker.signatureToString(it, undefined, FORMAT))}`;
  else if (value) text = members.length > 0 ? `const ${name}` : `const ${name}: ${print(value)}`;
  else if (symbol.flags & TypeAlias) text = `type ${name} = ${print(declared, ts.TypeFormatFlags.InTypeAlias)}`;
  return [{ name, symbol, text }, ...members];
}

/** Plain parts of a value, such as `LocalDate#day` or `java.ArrayList`, are explained by their owner's comment. */
function needsComment({ isMember, symbol }) {
  const isCallable = checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;
  return !isMember || isCallable || symbol.flags & ts.SymbolFlags.Optional;
}

describe.for(entries)("%s", ([entry, file]) => {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const names = byName(exported).flatMap(namesOf);

  test("has the pinned names and types", async () => {
    await expect(`${names.map(({ text }) => text).join("\n")}\n`).toMatchFileSnapshot(`api/${entry}.txt`);
  });

  test("exports at run time what it declares", async () => {
    const path = manifest.exports[entry === "main" ? "." : `./${entry}`].default;
    const values = names.filter(({ isMember, symbol }) => !isMember && symbol.flags & Value);
    expect(Object.keys(await import(join(installed, path))).sort()).toEqual(values.map(({ name }) => name).sort());
  });

  test("has a doc comment on every export, method and option", () => {
    const bare = names
      .filter(needsComment)
      .filter(({ symbol }) => symbol.getDocumentationComment(checker).length === 0);
    expect(bare.map(({ name }) => name).join(" ")).toBe("");
  });
});
