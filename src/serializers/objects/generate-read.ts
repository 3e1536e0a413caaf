// Unrolls the reading of an object into straight code for its usual case. Whatever else happens is left to walk.ts.
import type { Engine } from "../../graph/engine.js";
import { COSTS } from "../../graph/memory-guard.js";
import { PENDING } from "../../graph/pending.js";
import type { Body, Read } from "../../graph/plan.js";
import { takeConstantSnippet } from "../../io/snippets.js";
import { clearField, type Field, setField } from "../../schema/field.js";
import {
  builderOf,
  constructorFailed,
  isSharable,
  presetFields,
  skipsConstructor,
  zeroOf,
} from "../../schema/instantiate.js";
import { rememberMember } from "../../schema/memory.js";
import { toType } from "../../schema/type.js";
import { descentSnippet, leafSnippet } from "../generate/descent.js";
import { isLeaf, mayBePending, readSlotSnippet } from "../generate/slots.js";
import { literal, newSource, type Source } from "../generate/source.js";
import type { ObjectPlan } from "./layout.js";
import { failedAt, postponeRead, takeOverRead } from "./walk.js";

export function generateRead(engine: Engine, plan: ObjectPlan, walker: Body): Read | undefined {
  const source = newSource(engine);
  if (source === undefined) return undefined;
  const { javaClass, graph, fields, withTag, readHeader, headerCode, omits } = plan;
  const self = source.bind(plan);
  const pending = source.bind(PENDING);
  const steps = fields.map(({ field, slot, type, isOmissible }, index) => {
    const value = slot.boxes
      ? `${source.bind(rememberMember)}(object, ${literal(field.property)}, value, ${source.bind(type)})`
      : "value";
    const startsAbsent = javaClass.plain && toType(field.type).parts.optional;
    const read = [
      `value = ${readSlotSnippet(source, slot)};`,
      mayBePending(slot) ? `if (value === ${pending}) break fields;` : "",
      javaClass.plain && type?.parts.optional ? "if (value !== undefined)" : "",
      assignment(source, plan, "object", field, value),
      omits ? "done++;" : "",
    ].join(" ");
    if (!withTag) return `at = ${index}; ${read}`;
    const hasTag = `${omits ? "done < header && " : ""}${takeConstantSnippet(field.tag as number)}`;
    if (!isOmissible) return `at = ${index}; if (!(${hasTag})) break fields; ${read}`;
    // The tag may be missed at the end of a buffer, or come later. Then the walker finds it.
    const clear = startsAbsent ? "" : `${source.bind(clearField)}(object, ${source.bind(field)});`;
    return `at = ${index}; if (${hasTag}) { ${read} } else { ${clear} }`;
  });
  const header = readHeader ? `if ((header = ${source.bind(readHeader)}(input)) === null) return null;` : "";
  const state = `${self}, input, object, header`;
  const leaf = isLeaf(fields);
  const body = [
    leaf ? `if (${leafSnippet(source, graph, `${COSTS.object}`)}) return ${source.bind(walker.read)}(input, id);` : "",
    `let header = ${source.bind(plan.usual)};`,
    headerCode === undefined ? header : `if (!${takeConstantSnippet(headerCode)}) ${header}`,
    creation(source, plan),
    `if (id >= 0) ${source.bind(graph.references)}.announce(id, object);`,
    leaf ? "" : `if (${descentSnippet(source, graph, "undefined")}) return ${source.bind(postponeRead)}(${state});`,
    "let at = 0, done = 0;",
    `fields: ${omits ? "" : `if (header === ${source.bind(plan.usual)})`} try {`,
    ...steps,
    omits ? `if (done < header) { at = ${fields.length}; break fields; }` : "",
    leaf ? "" : `${source.bind(graph)}.depth--;`,
    "return object;",
    `} catch (error) { throw ${source.bind(failedAt)}(error, ${self}, ${self}.fields[at]); }`,
    leaf ? `${source.bind(graph)}.depth++;` : "",
    `return ${source.bind(takeOverRead)}(${state}, at, ${omits ? "done" : "at"}, value === ${pending});`,
  ];
  return source.compile(`read${javaClass.simpleName}`, "input, id", body, javaClass.name);
}

function assignment(source: Source, { javaClass }: ObjectPlan, object: string, field: Field, value: string): string {
  const { access, property } = field;
  if (access && javaClass.create) return `${source.bind(setField)}(${object}, ${source.bind(field)}, ${value});`;
  return access ? `${source.bind(access)}.set(${object}, ${value});` : `${object}[${literal(property)}] = ${value};`;
}

function creation(source: Source, plan: ObjectPlan): string {
  const { javaClass, type } = plan;
  const { valueClass } = javaClass;
  // This refuses the classes that cannot be made.
  builderOf(type);
  if (javaClass.create && !javaClass.plain) return "const object = {};";
  if (!skipsConstructor(javaClass)) {
    const failed = `${source.bind(constructorFailed)}(${source.bind(javaClass)}, error)`;
    return `let object; try { object = new ${source.bind(valueClass)}(); } catch (error) { throw ${failed}; }`;
  }
  const zeroSnippet = (field: Field): string => {
    const zero = zeroOf(field);
    return isSharable(zero) ? source.bind(zero) : `${source.bind(zeroOf)}(${source.bind(field)})`;
  };
  if (javaClass.plain) {
    const { label } = type.parts;
    const members = new Map(label ? [[label[0], literal(label[1])]] : []);
    for (const field of presetFields(javaClass))
      if (!members.has(field.property)) members.set(field.property, zeroSnippet(field));
    // Only as a computed key does `__proto__` make a property.
    const texts = [...members].map(
      ([key, value]) => `${key === "__proto__" ? `[${literal(key)}]` : literal(key)}: ${value}`,
    );
    return `const object = { ${texts.join(", ")} };`;
  }
  const zeros = presetFields(javaClass).map((field) => assignment(source, plan, "this", field, zeroSnippet(field)));
  source.declare(`function Blank() { ${zeros.join(" ")} } Blank.prototype = ${source.bind(valueClass)}.prototype;`);
  return "const object = new Blank();";
}
