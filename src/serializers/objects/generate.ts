// Unrolls an object's plan into straight code for its usual case. Whatever else happens is left to walk.ts.
import type { Engine } from "../../graph/engine.js";
import type { Graph } from "../../graph/graph.js";
import { COSTS } from "../../graph/memory-guard.js";
import { PENDING } from "../../graph/pending.js";
import type { Read, Write } from "../../graph/plan.js";
import { takeConstantSnippet, writeConstantSnippet } from "../../io/snippets.js";
import { fieldsOf } from "../../schema/class-fields.js";
import type { Field } from "../../schema/field.js";
import { constructorFailed, instantiator, isSharable, skipsConstructor, zeroOf } from "../../schema/instantiate.js";
import { recallMember, rememberMember } from "../../schema/memory.js";
import { mayBePending, readSlotSnippet, writeSlotSnippet } from "../generate/slots.js";
import { literal, newSource, type Source } from "../generate/source.js";
import type { ObjectPlan } from "./layout.js";
import { failedAt, postponeRead, postponeWrite, readFields, suspendRead, suspendWrite } from "./walk.js";

export function generateWrite(engine: Engine, plan: ObjectPlan): Write | undefined {
  const source = newSource(engine);
  if (source === undefined) return undefined;
  const { javaClass, graph, fields, withTag, writeHeader, headerCode } = plan;
  const self = source.bind(plan);
  const steps = fields.map(({ field, slot, type }, index) => {
    const plain = field.access ? `${source.bind(field.access)}.get(object)` : `object[${literal(field.property)}]`;
    const value = slot.boxes
      ? `${source.bind(recallMember)}(object, ${literal(field.property)}, ${plain}, ${source.bind(type)})`
      : plain;
    const tag = withTag ? writeConstantSnippet(field.tag as number) : "";
    return `at = ${index}; ${tag} value = ${value}; ${writeSlotSnippet(source, slot, "break fields;")}`;
  });
  const body = [
    "if (object === null) return output.writeByte(0);",
    headerCode === undefined ? "" : writeConstantSnippet(headerCode),
    writeHeader ? `${source.bind(writeHeader)}(output);` : "",
    `if (${descent(source, graph, "object")}) return ${source.bind(postponeWrite)}(${self}, output, object);`,
    "let at = 0, value;",
    "fields: try {",
    ...steps,
    `${source.bind(graph)}.depth--;`,
    "return;",
    `} catch (error) { throw ${source.bind(failedAt)}(error, ${self}, ${self}.fields[at], object); }`,
    `return ${source.bind(suspendWrite)}(${self}, output, object, at);`,
  ];
  return source.compile(`write${javaClass.simpleName}`, "output, object", body, javaClass.name);
}

export function generateRead(engine: Engine, plan: ObjectPlan): Read | undefined {
  const source = newSource(engine);
  if (source === undefined) return undefined;
  const { javaClass, graph, fields, withTag, readHeader, headerCode } = plan;
  const self = source.bind(plan);
  const steps = fields.map(({ field, slot, type }, index) => {
    const value = slot.boxes
      ? `${source.bind(rememberMember)}(object, ${literal(field.property)}, value, ${source.bind(type)})`
      : "value";
    return [
      `at = ${index};`,
      withTag ? `if (!${takeConstantSnippet(field.tag as number)}) break fields;` : "",
      `value = ${readSlotSnippet(source, slot)};`,
      mayBePending(slot) ? `if (value === ${source.bind(PENDING)}) break fields;` : "",
      assignment(source, "object", field, value),
    ].join(" ");
  });
  const header = readHeader ? `if ((header = ${source.bind(readHeader)}(input)) === null) return null;` : "";
  const state = `${self}, input, object, header`;
  const body = [
    `let header = ${source.bind(plan.usual)};`,
    headerCode === undefined ? header : `if (!${takeConstantSnippet(headerCode)}) ${header}`,
    creation(source, plan),
    `if (id >= 0) ${source.bind(graph.references)}.announce(id, object);`,
    `if (${descent(source, graph, "undefined")}) return ${source.bind(postponeRead)}(${state});`,
    "let at = 0, value;",
    `fields: if (header === ${source.bind(plan.usual)}) try {`,
    ...steps,
    `${source.bind(graph)}.depth--;`,
    "return object;",
    `} catch (error) { throw ${source.bind(failedAt)}(error, ${self}, ${self}.fields[at]); }`,
    `return (value === ${source.bind(PENDING)} ? ${source.bind(suspendRead)} : ${source.bind(readFields)})(${state}, at);`,
  ];
  return source.compile(`read${javaClass.simpleName}`, "input, id", body, javaClass.name);
}

/** `graph.descend(written)`, inlined. */
function descent(source: Source, graph: Graph, written: string): string {
  const name = source.bind(graph);
  return `(${name}.allowance -= ${COSTS.object}, ++${name}.depth > ${name}.ceiling || ${name}.allowance < 0) && ${name}.checkpoint(${written})`;
}

function assignment(source: Source, object: string, { access, property }: Field, value: string): string {
  return access ? `${source.bind(access)}.set(${object}, ${value});` : `${object}[${literal(property)}] = ${value};`;
}

function creation(source: Source, { javaClass }: ObjectPlan): string {
  // This refuses the classes that cannot be made.
  instantiator(javaClass);
  const { valueClass } = javaClass;
  if (!skipsConstructor(javaClass)) {
    const failed = `${source.bind(constructorFailed)}(${source.bind(javaClass)}, error)`;
    return `let object; try { object = new ${source.bind(valueClass)}(); } catch (error) { throw ${failed}; }`;
  }
  const zeros = fieldsOf(javaClass).map((field) => {
    const zero = zeroOf(field);
    const value = isSharable(zero) ? source.bind(zero) : `${source.bind(zeroOf)}(${source.bind(field)})`;
    return assignment(source, "this", field, value);
  });
  source.declare(`function Blank() { ${zeros.join(" ")} } Blank.prototype = ${source.bind(valueClass)}.prototype;`);
  return "const object = new Blank();";
}
