// Unrolls the writing of an object into straight code for its usual case. Whatever else happens is left to walk.ts.
import type { Engine } from "../../graph/engine.js";
import type { Body, Write } from "../../graph/plan.js";
import { type Piece, varintBytes, writeConstantSnippet, writePiecesSnippet } from "../../io/snippets.js";
import type { Field } from "../../schema/field.js";
import { recallMember } from "../../schema/memory.js";
import { descentSnippet, leafSnippet } from "../generate/descent.js";
import { isLeaf, scalarPieces, writeSlotSnippet, writeSlowlySnippet } from "../generate/slots.js";
import { literal, newSource, type Source } from "../generate/source.js";
import type { CachedField, ObjectPlan } from "./layout.js";
import { failedAt, postponeWrite, suspendWrite } from "./walk.js";

/** One unusual value sends its whole run down the slow path. */
const LONGEST_RUN = 16;

export function generateWrite(engine: Engine, plan: ObjectPlan, walker: Body): Write | undefined {
  const source = newSource(engine);
  if (source === undefined) return undefined;
  const { javaClass, graph, fields, writeHeader, headerCode } = plan;
  const self = source.bind(plan);
  const prepare = plan.preparation();
  const leaf = isLeaf(fields);
  const constant = plan.omits ? undefined : headerCode;
  // The header counts the fields that are not left out, so their values are taken first, and only once.
  const taken = fields.flatMap(({ field, isOmissible }, index) =>
    isOmissible ? `const own${index} = ${getter(source, field)}; if (own${index} === undefined) code--;` : [],
  );
  const presence = fields.map(({ isOmissible }, index) => (isOmissible ? `own${index} !== undefined` : "true"));
  const written = plan.omits ? `${source.bind(presentFields)}(${self}, [${presence}])` : `${self}.fields`;
  const body = [
    "if (object === null) return output.writeByte(0);",
    leaf ? `if (${leafSnippet(source, graph)}) return ${source.bind(walker.write)}(output, object);` : "",
    prepare ? `${source.bind(prepare)}(object);` : "",
    plan.omits ? `let code = ${headerCode}; ${taken.join(" ")} output.writeVarInt(code, true);` : "",
    constant === undefined || leaf ? "" : writeConstantSnippet(constant),
    writeHeader ? `${source.bind(writeHeader)}(output);` : "",
    leaf
      ? ""
      : `if (${descentSnippet(source, graph, "object")}) return ${source.bind(postponeWrite)}(${self}, output, object, ${written});`,
    "let at = 0;",
    "fields: try {",
    ...fieldSteps(source, plan, leaf ? constant : undefined),
    leaf ? "" : `${source.bind(graph)}.depth--;`,
    "return;",
    `} catch (error) { throw ${source.bind(failedAt)}(error, ${self}, ${self}.fields[at], object); }`,
    `return ${source.bind(suspendWrite)}(${self}, output, object, ${written}, at);`,
  ];
  return source.compile(`write${javaClass.simpleName}`, "output, object", body, javaClass.name);
}

/** Statements that write the fields, after a `header` if there is one. Scalars that follow each other go as one run. */
function fieldSteps(source: Source, { fields, withTag }: ObjectPlan, header: number | undefined): string[] {
  const steps: string[] = [];
  const run: Piece[] = header === undefined ? [] : [varintBytes(header)];
  const otherwise = header === undefined ? [] : [`output.writeVarInt(${header}, true);`];
  const endRun = (): void => {
    if (run.length > 0) steps.push(writePiecesSnippet(run.splice(0), "", otherwise.splice(0).join(" ")));
  };
  for (const [index, { field, slot, type, isOmissible, check }] of fields.entries()) {
    const tag = withTag && field.tag;
    // Each variable takes room on the stack at every level, so runs share theirs.
    const own = isOmissible ? `own${index}` : `next${index % LONGEST_RUN}`;
    const checking = check
      ? `${source.engine.settings.strict ? "" : `if (${own} === undefined)`} ${source.bind(check)}(${own});`
      : "";
    const pieces = slot.boxes ? undefined : scalarPieces(source, slot, own);
    if (!pieces || isOmissible || otherwise.length >= LONGEST_RUN) endRun();
    steps.push(
      `at = ${index};`,
      isOmissible ? `if (${own} !== undefined) {` : `var ${own} = ${getter(source, field)};`,
    );
    if (pieces) {
      run.push(tag === undefined ? [] : varintBytes(tag), ...pieces);
      otherwise.push(`at = ${index}; ${checking} ${writeSlowlySnippet(source, slot, own, tag)}`);
    } else {
      const value = slot.boxes
        ? `${source.bind(recallMember)}(object, ${literal(field.property)}, ${own}, ${source.bind(type)})`
        : own;
      steps.push(`${checking} value = ${value};`, writeSlotSnippet(source, slot, "break fields;", tag));
    }
    if (!isOmissible) continue;
    endRun();
    steps.push("}");
  }
  endRun();
  return steps;
}

function getter(source: Source, { access, property }: Field): string {
  return access ? `${source.bind(access)}.get(object)` : `object[${literal(property)}]`;
}

function presentFields({ fields }: ObjectPlan, presence: readonly boolean[]): readonly CachedField[] {
  return presence.includes(false) ? fields.filter((_field, index) => presence[index]) : fields;
}
