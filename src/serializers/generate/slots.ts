// A slot in generated code. Its usual case is written out from the slot's data, because a call site of its own lets
// the JavaScript engine see one class and one callee there. Any other case goes to the walker.
import { BY_NAME, NULL } from "../../graph/class-resolver.js";
import { andThen, PENDING } from "../../graph/pending.js";
import { SEEN, UNTRACKED } from "../../graph/references.js";
import type { Registration } from "../../graph/registration.js";
import { NOT_NULL, type Slot } from "../../graph/slot.js";
import { remembersNoOther } from "../../graph/slot-classes.js";
import { readStored, toOwn, toStored, writeSlot, writeStored } from "../../graph/walker.js";
import {
  type Piece,
  putBytesSnippet,
  takeConstantSnippet,
  varintBytes,
  writeConstantSnippet,
  writePiecesSnippet,
} from "../../io/snippets.js";
import type { Unrolled } from "../../io/unrolled.js";
import type { Source } from "./source.js";

/** The class that a slot mostly holds, if its declaration names one. */
export function usualClass({ only, classes }: Slot): Registration | undefined {
  return only ?? classes?.usual();
}

/** Whether writing or reading a slot may return PENDING. */
export function mayBePending({ bare, inner, only }: Slot): boolean {
  return bare === undefined ? only?.plan.leaf === undefined : inner !== undefined;
}

/** Whether no field holds anything with a level of its own, so that their object's need not be counted. */
export function isLeaf(fields: readonly { readonly slot: Slot }[]): boolean {
  return !fields.some(({ slot }) => mayBePending(slot));
}

/** Statements that write the variable `value` to `output`, after its `tag`, and do `onPending` if that is not finished. */
export function writeSlotSnippet(source: Source, slot: Slot, onPending: string, tag?: number): string {
  const before = tag === undefined ? [] : varintBytes(tag);
  const pieces = scalarPieces(source, slot, "value");
  if (pieces) return writePiecesSnippet([before, ...pieces], "", writeSlowlySnippet(source, slot, "value", tag));
  const stored = isStoredAsIs(slot) ? "" : `value = ${source.bind(toStored)}(${source.bind(slot)}, value); `;
  const call = slot.bare ? `${source.bind(slot.bare.write)}(` : `${source.bind(writeStored)}(${source.bind(slot)}, `;
  const general = checked(source, `${call}output, value)`, mayBePending(slot), onPending);
  const usual = usualClass(slot);
  const test = usual && usualTest(source, slot, usual);
  if (!test) return stored + (tag === undefined ? "" : writeConstantSnippet(tag)) + general;
  const { references, type, plan, label } = usual;
  const rest = [
    goesByName(slot, usual) ? `${source.bind(source.engine.resolver)}.write(output, ${source.bind(label)});` : "",
    references ? `if (${source.bind(references)}.mark(output, value, ${source.bind(type)}))` : "",
    `{ ${checked(source, `${source.bind(plan)}.write(output, value)`, plan.leaf === undefined, onPending)} }`,
  ];
  const quick = [{ test }, before, markersOf(slot, usual)];
  return stored + writePiecesSnippet(quick, rest.join(" "), tagCall(tag) + general);
}

/** The usual case of a slot that holds a scalar, with the variable `name` as its value. */
export function scalarPieces(source: Source, slot: Slot, name: string): Piece[] | undefined {
  if (slot.converter?.conversion) return undefined;
  const usual = usualClass(slot);
  const isBare = usual && !usual.references && !goesByName(slot, usual);
  const unrolled = isBare ? unrolledOf(source, usual) : slot.bare?.unrolled;
  if (unrolled === undefined) return undefined;
  const markers = usual ? markersOf(slot, usual) : [];
  const { test, put } = unrolled.write(source, name);
  const nullByte = slot.bare || slot.nulls === "plan" ? unrolled.nullByte : NULL;
  if (nullByte === undefined || slot.nulls === "impossible" || !isStoredAsIs(slot)) return [markers, { test, put }];
  const either = `if (${name} === null) ${putBytesSnippet([nullByte])} else { ${putBytesSnippet(markers)} ${put} }`;
  return [{ test: `(${test} || ${name} === null)`, put: either }];
}

/** Statements for any other case of such a slot. */
export function writeSlowlySnippet(source: Source, slot: Slot, name: string, tag?: number): string {
  return `${tagCall(tag)}${source.bind(writeSlot)}(${source.bind(slot)}, output, ${name});`;
}

const tagCall = (tag: number | undefined): string => (tag === undefined ? "" : `output.writeVarInt(${tag}, true); `);

const isStoredAsIs = ({ converter, refusesNull }: Slot): boolean => !converter && !refusesNull;

const goesByName = ({ only }: Slot, { label }: Registration): boolean => !only && label?.code === BY_NAME;

/** The constant bytes that precede an instance of the usual class. */
function markersOf(slot: Slot, usual: Registration): number[] {
  if (slot.only) return slot.nulls === "own marker" ? [NOT_NULL] : [];
  return usual.label && !goesByName(slot, usual) ? varintBytes(usual.label.code) : [];
}

/** Resolving the body of a class that needs an id, and has none, has to wait for an instance. */
function unrolledOf({ engine }: Source, { plan, javaClass }: Registration): Unrolled | undefined {
  return plan.leaf === "scalar" && engine.resolver.canLabelUnasked(javaClass) ? plan.body.unrolled : undefined;
}

function checked(source: Source, call: string, mayWait: boolean, onPending: string): string {
  return mayWait ? `if (${call} === ${source.bind(PENDING)}) ${onPending}` : `${call};`;
}

/** An expression that reads a value, or PENDING, from `input`. It may assign to the variables `id` and `value`. */
export function readSlotSnippet(source: Source, slot: Slot): string {
  const stored = readStoredSnippet(source, slot);
  if (slot.converter === undefined) return stored;
  const own = (read: string): string => `${source.bind(toOwn)}(${read}, ${source.bind(slot.converter)})`;
  if (slot.converter.conversion) return own(stored);
  const isPending = mayBePending(slot) ? ` || value === ${source.bind(PENDING)}` : "";
  return `((value = ${stored}) === null${isPending} ? ${own("value")} : value)`;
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
  if (slot.bare) {
    const call = `${source.bind(slot.bare.read)}(input)`;
    return slot.bare.unrolled?.read(source, call) ?? call;
  }
  const general = (): string => `${source.bind(readStored)}(${source.bind(slot)}, input)`;
  const usual = usualClass(slot);
  if (usual === undefined) return general();
  const instance = readInstanceSnippet(source, usual, slot.only !== undefined && slot.nulls !== "impossible");
  if (slot.only)
    return slot.nulls === "own marker" ? `(${takeConstantSnippet(NOT_NULL)} ? ${instance} : ${general()})` : instance;
  const code = usual.label?.code ?? BY_NAME;
  const isUsual =
    code === BY_NAME
      ? `${source.bind(source.engine.graph.names)}.take(input, ${source.bind(usual.javaClass)})`
      : takeConstantSnippet(code);
  return `(${isUsual} ? ${instance} : ${general()})`;
}

function readInstanceSnippet(source: Source, usual: Registration, nullable: boolean): string {
  const plan = source.bind(usual.plan);
  let value = `${plan}.read(input, ${UNTRACKED})`;
  if (usual.references) {
    const references = source.bind(usual.references);
    const body = usual.plan.leaf ? `${references}.announce(id, ${plan}.read(input, id))` : `${plan}.read(input, id)`;
    value = `((id = ${references}.open(input, ${source.bind(usual.type)}, ${nullable})) === ${SEEN} ? ${references}.seen : ${body})`;
  } else value = unrolledOf(source, usual)?.read(source, value) ?? value;
  return usual.keepClass
    ? `((id = ${value}) === ${source.bind(PENDING)} ? ${source.bind(andThen)}(id, ${source.bind(usual.keepClass)}) : ${source.bind(usual.keepClass)}(id))`
    : value;
}
