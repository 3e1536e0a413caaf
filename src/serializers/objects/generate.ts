// Unrolls a layout into straight code. No byte rule lives here: it only sequences calls to slots and to the layout.

import type { Engine } from "../../graph/engine.js";
import type { Graph } from "../../graph/graph.js";
import type { Codec } from "../../graph/slot.js";
import { takeConstantSnippet, writeConstantSnippet } from "../../io/snippets.js";
import { fieldsOf } from "../../schema/class-fields.js";
import type { Field } from "../../schema/field.js";
import { constructorFailed, instantiator, isSharable, skipsConstructor, zeroOf } from "../../schema/instantiate.js";
import { recallMember, rememberMember } from "../../schema/memory.js";
import { readSlotSnippet, writeSlotSnippet } from "../inline.js";
import { literal, Source } from "../source.js";
import { type ObjectPlan, readOthers } from "./layout.js";

/** Gives undefined if the runtime refuses to compile code. */
export function generateWrite(engine: Engine, { javaClass, graph, layout }: ObjectPlan): Codec["write"] | undefined {
  const source = new Source(engine);
  const { members, tagged, writeHeader, headerCode } = layout;
  const fail = (error: unknown, index: number, object: object): unknown =>
    graph.trail.add(error, javaClass, `.${members[index]?.field.property}`, object);
  const steps = members.map(({ field, slot }, index) => {
    const plain = field.access ? `${source.bind(field.access)}.get(object)` : `object[${literal(field.property)}]`;
    const value = slot.boxes ? `${source.bind(recallMember)}(object, ${literal(field.property)}, ${plain})` : plain;
    const tag = tagged ? writeConstantSnippet(field.tag as number) : "";
    return `at = ${index}; ${tag} value = ${value}; ${writeSlotSnippet(source, slot)}`;
  });
  const header =
    headerCode === undefined ? writeHeader && `${source.bind(writeHeader)}(output);` : writeConstantSnippet(headerCode);
  return source.compile(`write${javaClass.simpleName}`, "output, object", [
    "if (object === null) return output.writeByte(0);",
    descent(source, graph, "object"),
    header ?? "",
    "let at = 0, value;",
    "try {",
    ...steps,
    `} catch (error) { throw ${source.bind(fail)}(error, at, object); }`,
    `${source.bind(graph)}.depth--;`,
  ]);
}

/** Gives undefined if the runtime refuses to compile code. */
export function generateRead(engine: Engine, plan: ObjectPlan): Codec["read"] | undefined {
  const source = new Source(engine);
  const { javaClass, graph, layout } = plan;
  const { members, tagged, readHeader, headerCode, usual } = layout;
  const fail = (error: unknown, index: number): unknown =>
    graph.trail.add(error, javaClass, `.${members[index]?.field.property}`);
  const others = (header: string): string =>
    `${source.bind(readOthers)}(${source.bind(plan)}, input, object, ${header})`;
  const steps = members.map(({ field, slot }, index) => {
    const plain = readSlotSnippet(source, slot);
    const value = slot.boxes ? `${source.bind(rememberMember)}(object, ${literal(field.property)}, ${plain})` : plain;
    const checkTag = `if ((tag = input.readVarInt(true)) !== ${field.tag}) break usual;`;
    const tag = tagged ? `if (!${takeConstantSnippet(field.tag as number)}) ${checkTag}` : "";
    return `at = ${index}; ${tag} ${assignment(source, "object", field, value)}`;
  });
  const header = readHeader ? `if ((header = ${source.bind(readHeader)}(input)) === null) return null;` : "";
  return source.compile(`read${javaClass.simpleName}`, "input, id", [
    `let header = ${source.bind(usual)};`,
    headerCode === undefined ? header : `if (!${takeConstantSnippet(headerCode)}) ${header}`,
    creation(source, plan),
    `if (id >= 0) ${source.bind(graph.references)}.announce(id, object);`,
    descent(source, graph, "undefined"),
    readHeader ? `if (header !== ${source.bind(usual)}) return ${others("header")};` : "",
    "let at = 0, tag = 0;",
    "usual: try {",
    ...steps,
    `${source.bind(graph)}.depth--;`,
    "return object;",
    `} catch (error) { throw ${source.bind(fail)}(error, at); }`,
    tagged ? `return ${others(`${members.length} - at, tag`)};` : "",
  ]);
}

/** `graph.descend(written)`, inlined. */
function descent(source: Source, graph: Graph, written: string): string {
  return `if (++${source.bind(graph)}.depth > ${source.bind(graph.shallow)}) ${source.bind(graph)}.descendDeep(${written});`;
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
