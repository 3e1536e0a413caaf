import { HEADER } from "../header.js";
import { type Declaration, declaringCall } from "../plan/declarations.js";
import { HOSTS } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import { emitClass } from "./emit-class.js";
import { Names } from "./names.js";
import { print, printCall } from "./print.js";
import { stringLiteral, WIDTH } from "./text.js";
import { ValueTypes } from "./value-types.js";

/** The text of the module that declares a plan's classes. */
export function emitModule({ catalog, declarations }: Plan): string {
  const names = new Names(declarations.map(({ model }) => model));
  const implementers = new Map<string, Declaration[]>();
  for (const declaration of declarations.filter(({ form }) => form !== "interface")) {
    for (const name of catalog.library.lineage(declaration.model.name)) {
      if (!implementers.get(name)?.push(declaration)) implementers.set(name, [declaration]);
    }
  }
  const blocks = declarations.map((declaration) => {
    const { form, model } = declaration;
    const types = new ValueTypes(model, catalog, names);
    const local = names.local(model.name);
    const exported = names.exportedAs(model.name);
    const prefix = local === exported ? "export " : "";
    const block =
      form === "class"
        ? emitClass(declaration, prefix, names, types)
        : emitConstant(declaration, prefix, names, types, implementers.get(model.name) ?? []);
    return local === exported ? block : `${block}\nexport { ${local} as ${exported} };`;
  });
  return `${[[HEADER, ...names.preamble()].join("\n"), ...blocks].join("\n\n")}\n`;
}

/** Anything but a class: a constant for the Kryo type, and a type of the same name for its values. */
function emitConstant(
  declaration: Declaration,
  prefix: string,
  names: Names,
  types: ValueTypes,
  implementers: readonly Declaration[],
): string {
  const { form, model, options } = declaration;
  const local = names.local(model.name);
  const { target, method, args } = declaringCall(declaration);
  // A container's arguments can lead back to it, and then the compiler cannot infer its type.
  const annotation = form === "container" ? `: ${names.imported("Type", "type")}<${local}, false>` : "";
  const callee = `${print(target, names)}.${method}${form === "container" || form === "interface" ? `<${local}>` : ""}`;
  const constant = printCall(`${prefix}const ${local}${annotation} = ${callee}`, args, names);

  let members: string[];
  if (form === "container") members = [types.ofContainer(model)];
  else if (form === "interface") members = unionOf(implementers, names);
  else if (form === "object") members = [`typeof ${local}`];
  else if (form === "enumeration") members = [...options.keys()].map(stringLiteral);
  // So can an enum's interfaces and serializer.
  else if (options.has("implements") || options.has("serializer"))
    members = model.enumConstants.map(({ name }) => stringLiteral(name));
  else members = [`${names.imported("Infer", "type")}<typeof ${local}>`];
  const head = `${prefix}type ${local}${types.parameters} =`;
  const flat = `${head} ${members.join(" | ") || (form === "enum" ? "never" : "unknown")};`;
  const alias = flat.length <= WIDTH ? flat : `${head}${members.map((member) => `\n  | ${member}`).join("")};`;
  // An object is no instance of its superclass here, but has to fit the fields that are declared as it.
  const parent = form === "object" && options.has("extends") ? model.superclass : undefined;
  const cast = parent ? ` as ${names.imported("ScalaObject", "type", HOSTS)} & ${names.local(parent.name)}` : "";
  return `${constant}${cast};\n${alias}`;
}

/** Enum constants and containers are plain values, which say their class by standing in a Box. */
function unionOf(implementers: readonly Declaration[], names: Names): string[] {
  const all = new Set(implementers.map(({ model }) => model.name));
  const highest = implementers.filter(({ model }) => !all.has(model.superclass?.name ?? ""));
  const box = implementers.some(({ form }) => form !== "class" && form !== "object")
    ? [names.imported("Box", "type")]
    : [];
  return [...highest.map(({ model }) => names.local(model.name)), ...box];
}
