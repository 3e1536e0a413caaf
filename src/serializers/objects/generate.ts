// Unrolls an object's plan into straight code for its usual case. Whatever else happens is left to walk.ts.
import type { Engine } from "../../graph/engine.js";
import { COSTS } from "../../graph/memory-guard.js";
import { PENDING } from "../../graph/pending.js";
import type { Body, Read, Write } from "../../graph/plan.js";
import {
  type Piece,
  takeConstantSnippet,
  varintBytes,
  writeConstantSnippet,
  writePiecesSnippet,
} from "../../io/snippets.js";
import { clearField, type Field, setField } from "../../schema/field.js";
import {
  builderOf,
  constructorFailed,
  isSharable,
  presetFields,
  skipsConstructor,
  zeroOf,
} from "../../schema/instantiate.js";
import { recallMember, rememberMember } from "../../schema/memory.js";
import { toType } from "../../schema/type.js";
import { descentSnippet, leafSnippet } from "../generate/descent.js";
import {
  mayBePending,
  readSlotSnippet,
  scalarPieces,
  writeSlotSnippet,
  writeSlowlySnippet,
} from "../generate/slots.js";
import { literal, newSource, type Source } from "../generate/source.js";
import type { CachedField, ObjectPlan } from "./layout.js";
import { failedAt, postponeRead, postponeWrite, suspendWrite, takeOverRead } from "./walk.js";

/** One unusual value sends its whole run down the slow path. */
const LONGEST_RUN = 16;

interface ScalarRun {
  readonly pieces: Piece[];
  readonly otherwise: string[];
}

export function generateWrite(engine: Engine, plan: ObjectPlan, walker: Body): Write | undefined {
  const source = newSource(engine);
  if (source === undefined) return undefined;
  const { javaClass, graph, fields, withTag, writeHeader, headerCode } = plan;
  const self = source.bind(plan);
  const prepare = plan.preparation();
  const getter = ({ access, property }: Field): string =>
    access ? `${source.bind(access)}.get(object)` : `object[${literal(property)}]`;
  const checking = ({ check }: CachedField, name: string): string =>
    check ? `${engine.settings.strict ? "" : `if (${name} === undefined)`} ${source.bind(check)}(${name});` : "";
  const leaf = isLeaf(plan);
  const steps: string[] = [];
  // Scalars that follow each other are written as one.
  let run: ScalarRun = { pieces: [], otherwise: [] };
  const endRun = (): void => {
    if (run.pieces.length > 0) steps.push(writePiecesSnippet(run.pieces, "", run.otherwise.join(" ")));
    run = { pieces: [], otherwise: [] };
  };
  const hasConstant = headerCode !== undefined && !plan.omits;
  if (hasConstant && leaf)
    run = { pieces: [varintBytes(headerCode)], otherwise: [`output.writeVarInt(${headerCode}, true);`] };
  for (const [index, cached] of fields.entries()) {
    const { field, slot, type, isOmissible } = cached;
    const tag = withTag && field.tag;
    const own = `own${index}`;
    const pieces = slot.boxes ? undefined : scalarPieces(source, slot, own);
    if (!pieces || isOmissible || run.otherwise.length >= LONGEST_RUN) endRun();
    if (isOmissible) steps.push(`if (${own} !== undefined) {`);
    if (pieces) {
      if (!isOmissible) steps.push(`at = ${index}; const ${own} = ${getter(field)};`);
      run.pieces.push(tag === undefined ? [] : varintBytes(tag), ...pieces);
      run.otherwise.push(`at = ${index}; ${checking(cached, own)} ${writeSlowlySnippet(source, slot, own, tag)}`);
    } else {
      steps.push(`at = ${index}; value = ${isOmissible ? own : getter(field)}; ${checking(cached, "value")}`);
      if (slot.boxes)
        steps.push(
          `value = ${source.bind(recallMember)}(object, ${literal(field.property)}, value, ${source.bind(type)});`,
        );
      steps.push(writeSlotSnippet(source, slot, "break fields;", tag));
    }
    if (isOmissible) {
      endRun();
      steps.push("}");
    }
  }
  endRun();
  // The header counts the fields that are not left out, so their values are taken first, and only once.
  const taken = fields.flatMap(({ field, isOmissible }, index) =>
    isOmissible ? `const own${index} = ${getter(field)}; if (own${index} === undefined) code--;` : [],
  );
  const presence = fields.map(({ isOmissible }, index) => (isOmissible ? `own${index} !== undefined` : "true"));
  const written = plan.omits ? `${source.bind(presentFields)}(${self}, [${presence}])` : `${self}.fields`;
  const constant = hasConstant && !leaf ? writeConstantSnippet(headerCode) : "";
  const body = [
    "if (object === null) return output.writeByte(0);",
    leaf ? `if (${leafSnippet(source, graph)}) return ${source.bind(walker.write)}(output, object);` : "",
    prepare ? `${source.bind(prepare)}(object);` : "",
    plan.omits ? `let code = ${headerCode}; ${taken.join(" ")} output.writeVarInt(code, true);` : constant,
    writeHeader ? `${source.bind(writeHeader)}(output);` : "",
    leaf
      ? ""
      : `if (${descentSnippet(source, graph, "object")}) return ${source.bind(postponeWrite)}(${self}, output, object, ${written});`,
    "let at = 0;",
    "fields: try {",
    ...steps,
    leaf ? "" : `${source.bind(graph)}.depth--;`,
    "return;",
    `} catch (error) { throw ${source.bind(failedAt)}(error, ${self}, ${self}.fields[at], object); }`,
    `return ${source.bind(suspendWrite)}(${self}, output, object, ${written}, at);`,
  ];
  return source.compile(`write${javaClass.simpleName}`, "output, object", body, javaClass.name);
}

function presentFields({ fields }: ObjectPlan, presence: readonly boolean[]): readonly CachedField[] {
  return presence.includes(false) ? fields.filter((_field, index) => presence[index]) : fields;
}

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
  const leaf = isLeaf(plan);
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

/** Whether no field holds anything with a level of its own, so that the object's need not be counted. */
const isLeaf = ({ fields }: ObjectPlan): boolean => !fields.some(({ slot }) => mayBePending(slot));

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
