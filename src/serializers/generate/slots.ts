// A slot in generated code. Its usual case is written out from the slot's data, because a call site of its own lets
// the JavaScript engine see one class and one callee there. Any other case goes to the walker.
import { BY_NAME } from "../../graph/class-resolver.js";
import { andThen, PENDING } from "../../graph/pending.js";
import { SEEN, UNTRACKED } from "../../graph/references.js";
import type { Registration } from "../../graph/registration.js";
import { NOT_NULL, type Slot } from "../../graph/slot.js";
import { remembersNoOther } from "../../graph/slot-classes.js";
import { readInstance, readStored, toOwn, toStored, writeStored } from "../../graph/walker.js";
import { takeConstantSnippet, writeConstantSnippet } from "../../io/snippets.js";
import type { Source } from "./source.js";

/** The class that a slot mostly holds, if its declaration names one. */
export function usualClass({ only, classes }: Slot): Registration | undefined {
  return only ?? classes?.usual();
}

/** Whether writing or reading a slot may return PENDING. */
export function mayBePending({ bare, inner, only }: Slot): boolean {
  return bare === undefined ? only?.plan.leaf === undefined : inner !== undefined;
}

/** Statements that write the variable `value` to `output`, and do `onPending` if that is not finished. */
export function writeSlotSnippet(source: Source, slot: Slot, onPending: string): string {
  const stored =
    slot.converter || slot.refusesNull ? `value = ${source.bind(toStored)}(${source.bind(slot)}, value); ` : "";
  const call = slot.bare ? `${source.bind(slot.bare.write)}(` : `${source.bind(writeStored)}(${source.bind(slot)}, `;
  const general = checked(source, `${call}output, value)`, mayBePending(slot), onPending);
  const usual = usualClass(slot);
  const isUsual = usual && usualTest(source, slot, usual);
  if (!isUsual) return stored + general;
  return `${stored}if (${isUsual}) { ${writeUsualSnippet(source, slot, usual, onPending)} } else { ${general} }`;
}

/** The same for a value that has passed {@link usualTest}. */
export function writeUsualSnippet(source: Source, slot: Slot, usual: Registration, onPending: string): string {
  const { references, type, plan, label } = usual;
  let marker = slot.nulls === "own marker" ? writeConstantSnippet(NOT_NULL) : "";
  if (slot.only === undefined && label) {
    const byName = (): string => `${source.bind(slot.classes)}.writeClass(output, ${source.bind(usual)});`;
    marker = label.code === BY_NAME ? byName() : writeConstantSnippet(label.code);
  }
  const ifNew = references ? `if (${source.bind(references)}.mark(output, value, ${source.bind(type)}))` : "";
  const body = checked(source, `${source.bind(plan)}.write(output, value)`, plan.leaf === undefined, onPending);
  return `${marker} ${ifNew} { ${body} }`;
}

function checked(source: Source, call: string, mayWait: boolean, onPending: string): string {
  return mayWait ? `if (${call} === ${source.bind(PENDING)}) ${onPending}` : `${call};`;
}

/** An expression that reads a value, or PENDING, from `input`. It may assign to the variable `id`. */
export function readSlotSnippet(source: Source, slot: Slot): string {
  const stored = readStoredSnippet(source, slot);
  return slot.converter ? `${source.bind(toOwn)}(${stored}, ${source.bind(slot.converter)})` : stored;
}

/** An expression that is true only if `value` is written as the usual class, just as it is. */
export function usualTest(source: Source, { classes }: Slot, usual: Registration): string | undefined {
  if (usual.references && usual.hasOtherIdentity) return undefined;
  if (usual.plan.leaf === "scalar") return 'typeof value !== "object" && value !== undefined';
  if (!classes?.goesByConstructor(usual)) return undefined;
  const isInstance = `value?.constructor === ${source.bind(usual.javaClass.definition.valueClass)}`;
  return usual.isDeclared
    ? isInstance
    : `${isInstance} && ${source.bind(remembersNoOther)}(value, ${source.bind(usual.javaClass)})`;
}

function readStoredSnippet(source: Source, slot: Slot): string {
  if (slot.bare) return `${source.bind(slot.bare.read)}(input)`;
  const general = (): string => `${source.bind(readStored)}(${source.bind(slot)}, input)`;
  const usual = usualClass(slot);
  if (usual === undefined) return general();
  const instance = readInstanceSnippet(source, usual, slot.only !== undefined && slot.nulls !== "impossible");
  if (slot.only)
    return slot.nulls === "own marker" ? `(${takeConstantSnippet(NOT_NULL)} ? ${instance} : ${general()})` : instance;
  const code = usual.label?.code ?? BY_NAME;
  if (code !== BY_NAME) return `(${takeConstantSnippet(code)} ? ${instance} : ${general()})`;
  const isUsual = `(id = ${source.bind(slot.classes)}.readClass(input)) === ${source.bind(usual)}`;
  return `(${isUsual} ? ${instance} : ${source.bind(readInstance)}(id, input, false))`;
}

function readInstanceSnippet(source: Source, usual: Registration, nullable: boolean): string {
  const plan = source.bind(usual.plan);
  let value = `${plan}.read(input, ${UNTRACKED})`;
  if (usual.references) {
    const references = source.bind(usual.references);
    const body = usual.plan.leaf ? `${references}.announce(id, ${plan}.read(input, id))` : `${plan}.read(input, id)`;
    value = `((id = ${references}.open(input, ${source.bind(usual.type)}, ${nullable})) === ${SEEN} ? ${references}.seen : ${body})`;
  }
  return usual.keepClass
    ? `((id = ${value}) === ${source.bind(PENDING)} ? ${source.bind(andThen)}(id, ${source.bind(usual.keepClass)}) : ${source.bind(usual.keepClass)}(id))`
    : value;
}
