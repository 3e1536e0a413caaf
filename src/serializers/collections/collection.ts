// Lists and sets as Kryo 5 writes them: a class that all elements share is written once, or not at all.
import { NULL } from "../../graph/class-resolver.js";
import type { Engine } from "../../graph/engine.js";
import { andThen } from "../../graph/pending.js";
import type { Body } from "../../graph/plan.js";
import type { Registration } from "../../graph/registration.js";
import { type Bare, newSlot, type Slot } from "../../graph/slot.js";
import type { Input, Output } from "../../io/index.js";
import { recallComparator, rememberComparator } from "../../schema/memory.js";
import { ElementRun } from "./element-run.js";
import { ambiguous, guessedSlot } from "./guess.js";
import type { Container, Sequence } from "./sequence.js";
import { generateListRead, generateListWrite, type UsualList } from "./usual-list.js";

/** The elements of a collection that holds nothing but null. */
const ONLY_NULLS: Slot = newSlot({ bare: { write() {}, read: () => null }, mayBeEmpty: true });

/** The class of all values that are not null: null if there is none, undefined if there are several. */
type Shared = Registration | null | undefined;

function holdsNull(values: readonly unknown[]): boolean {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value === null || value === undefined) return true;
  }
  return false;
}

export function collectionBody(
  engine: Engine,
  sequence: Sequence,
  comparator: Bare | undefined,
  sorted: boolean,
): Body<Slot> {
  const { declaration, classes, nullable, undeclared: isGuess } = sequence.elements;
  const known = sequence.elements.known && classes.ofClass(sequence.elements.known);
  const open = engine.open(declaration);
  const mixed = new ElementRun(sequence, isGuess ? guessedSlot(open) : open);
  const onlyNulls = new ElementRun(sequence, ONLY_NULLS);
  /** For each shared class, the runs without and with null. */
  const runs = new Map<Registration, ElementRun[]>();
  let lastShared: Registration | undefined;
  let lastRuns: ElementRun[] = [];

  function runOf(shared: Registration, hasNull: boolean): ElementRun {
    if (shared !== lastShared) {
      lastRuns = runs.get(shared) ?? [];
      lastShared = shared;
      runs.set(shared, lastRuns);
    }
    const index = hasNull ? 1 : 0;
    lastRuns[index] ??= new ElementRun(sequence, engine.closed(declaration, shared.javaClass, hasNull));
    return lastRuns[index];
  }

  function sharedClass(values: readonly unknown[], container: Container): Shared {
    let shared: Registration | null = null;
    let index = 0;
    try {
      for (; index < values.length; index++) {
        const value = values[index];
        if (value === null || value === undefined) continue;
        const registration = classes.ofValue(value);
        if (shared !== null && registration !== shared) return undefined;
        shared = registration;
      }
    } catch (error) {
      throw sequence.failed(error, index, container);
    }
    return shared;
  }

  /** The flag that comes with the count. Without a known class it says whether one is shared, and else whether null occurs. */
  function flagOf(shared: Shared, hasNull: boolean): boolean | undefined {
    if (known === undefined) return shared !== undefined;
    return nullable ? hasNull : undefined;
  }

  function writeShared(output: Output, shared: Registration, hasNull: boolean): void {
    classes.writeClass(output, shared);
    if (nullable) output.writeBoolean(hasNull);
  }

  function writeElements(
    output: Output,
    values: readonly unknown[],
    container: Container,
    shared: Shared,
    hasNull: boolean,
  ): unknown {
    if (values.length === 0) return undefined;
    if (shared === undefined) return mixed.writeAll(output, values, container);
    if (shared === null) {
      output.writeByte(NULL);
      engine.graph.countEmpty(values.length);
      return onlyNulls.writeAll(output, values, container);
    }
    if (known === undefined) writeShared(output, shared, hasNull);
    return runOf(shared, hasNull).writeAll(output, values, container);
  }

  /** Reads what stands between the size and the elements. `flag` came with the size. */
  function readRun(input: Input, flag: boolean, size: number): ElementRun {
    if (known) return runOf(known, flag);
    if (!flag) return mixed;
    const shared = classes.readClass(input);
    if (shared === null) {
      if (isGuess && size > 1) throw ambiguous();
      engine.graph.countEmpty(size);
      return onlyNulls;
    }
    // Constants of an enum, with a null among them, would read as a list of some wrapper.
    if (isGuess && shared.javaClass.kind === "primitive") throw ambiguous();
    return runOf(shared, nullable && input.readBoolean());
  }

  function readElements(input: Input, id: number, flag: boolean, size: number, order: unknown): unknown {
    const container = sequence.create(id, size);
    if (order !== null) rememberComparator(container, order);
    return size === 0 ? container : readRun(input, flag, size).readAll(input, container, size);
  }

  const writeOrdered = (order: unknown, ...rest: Parameters<typeof writeElements>): unknown =>
    andThen(comparator?.write(rest[0], order), () => writeElements(...rest), undefined);

  const readOrdered = (input: Input, id: number, flag: boolean, size: number): unknown =>
    andThen(comparator?.read(input), (order) => readElements(input, id, flag, size, order), undefined);

  function usualList(): UsualList | undefined {
    const shared = sequence.isPlainArray && !comparator && !sorted && !isGuess && (known ?? classes.usual());
    const slot = shared && engine.closed(declaration, shared.javaClass, false);
    if (!slot || slot.only === undefined) return undefined;
    const writeClass = known ? undefined : (output: Output): void => writeShared(output, shared, false);
    return { run: runOf(shared, false), slot, flag: flagOf(shared, false), writeClass, readRun, general };
  }

  const general: Body<Slot> = {
    write(output, container: Container | null) {
      if (container === null) return output.writeByte(NULL);
      const order = comparator && recallComparator(container);
      const values = sequence.valuesOf(container, sorted && order === undefined);
      const count = values.length + 1;
      const hasNull = nullable && holdsNull(values);
      const shared = known ?? sharedClass(values, container);
      const flag = count === 1 ? undefined : flagOf(shared, hasNull);
      if (flag === undefined) output.writeVarInt(count, true);
      else output.writeVarIntFlag(flag, count, true);
      if (comparator) return writeOrdered(order, output, values, container, shared, hasNull);
      return writeElements(output, values, container, shared, hasNull);
    },
    read(input, id) {
      const isFlagged = nullable || known === undefined;
      const flag = isFlagged && input.readVarIntFlag();
      const size = ((isFlagged ? input.readVarIntFlag(true) : input.readVarInt(true)) >>> 0) - 1;
      if (size < 0) return null;
      return comparator ? readOrdered(input, id, flag, size) : readElements(input, id, flag, size, null);
    },
    prepare() {
      mixed.prepare();
      for (const shared of classes.met()) for (const hasNull of [false, true]) runOf(shared, hasNull).prepare();
    },
    *children(container: Container) {
      const values = sequence.valuesOf(container, false);
      const shared = known ?? sharedClass(values, container);
      const slot = shared ? engine.closed(declaration, shared.javaClass, holdsNull(values)) : open;
      if (shared !== null) for (const value of values) yield [slot, value];
    },
  };
  const generated =
    <F>(generate: (engine: Engine, list: UsualList) => F): (() => F | undefined) =>
    () => {
      const list = engine.setup.code.isOpen && !engine.setup.surveying ? usualList() : undefined;
      return list && generate(engine, list);
    };
  return { ...general, generateWrite: generated(generateListWrite), generateRead: generated(generateListRead) };
}
