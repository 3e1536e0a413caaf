// t.json in one tight recursion, for its usual case: Kryo 5, Jackson's classes, and little depth.
// Any other value inside it is passed to its slot, and finished before this goes on.
import { KryoError, quote } from "../../errors.js";
import { BY_NAME, NULL } from "../../graph/class-resolver.js";
import type { Declaration } from "../../graph/declaration.js";
import type { Engine } from "../../graph/engine.js";
import { Generics } from "../../graph/generics.js";
import type { Graph } from "../../graph/graph.js";
import { COSTS } from "../../graph/memory-guard.js";
import type { Body } from "../../graph/plan.js";
import { type References, SEEN, UNTRACKED } from "../../graph/references.js";
import type { Registration } from "../../graph/registration.js";
import type { Slot } from "../../graph/slot.js";
import type { SlotClasses } from "../../graph/slot-classes.js";
import { readInstance, readSlot, writeSlot } from "../../graph/walker.js";
import type { Input, Output } from "../../io/index.js";
import { ARRAY_LIST } from "../../schema/container-class.js";
import { put } from "../../schema/field.js";
import { JSON_LONG, JSON_MEMBER, JSON_OBJECT, jsonClassOf, KEY_TYPE, type ViewClass } from "../../schema/json-class.js";
import { recall } from "../../schema/memory-store.js";
import { NOT_JSON, unboxMembers } from "../../schema/plain-containers.js";
import { BOOLEAN, DOUBLE, INT, LONG, STRING } from "../../schema/primitives.js";
import { Box } from "../../schema/type.js";
import { type KeyNode, KeyTree } from "./key-tree.js";

/** The built-in ids of the scalars, plus two. */
const INT_CODE = 2;
const STRING_CODE = 3;
const BOOLEAN_CODE = 5;
const LONG_CODE = 9;
const DOUBLE_CODE = 10;
const CODES = [
  [INT, INT_CODE],
  [STRING, STRING_CODE],
  [BOOLEAN, BOOLEAN_CODE],
  [LONG, LONG_CODE],
  [DOUBLE, DOUBLE_CODE],
] as const;

/** In place of a code: an object, an array, and what is left to its slot. */
const MAP = -1;
const LIST = -2;
const OTHER = -3;

const LINKED_HASH_MAP = (JSON_OBJECT as ViewClass).viewed;

const MOST_LEVELS = 64;
const NO_KEYS: readonly KeyNode[] = [];

type Members = Record<string, unknown>;

/** The body of a JSON object or array, which leaves to `general` what is not its usual case. */
export function quickJsonBody(engine: Engine, { type, serializer }: Declaration, general: Body): Body {
  const isMap = type.javaClass === JSON_OBJECT;
  const isJson = (isMap || type.javaClass === ARRAY_LIST) && type.args.at(-1)?.key === JSON_MEMBER.key;
  if (!isJson || serializer !== undefined || !isUsualSetup(engine)) return general;
  const json = engine.once("quick json", () => new QuickJson(engine));
  return {
    ...general,
    write(output, value: never) {
      if (json.isPaused || codeOf(value) !== (isMap ? MAP : LIST) || inheritsKeys())
        return general.write(output, value);
      return isMap ? json.writeMap(output, value, json.top, 0) : json.writeList(output, value, json.top, 0);
    },
    read(input, id) {
      if (json.isPaused) return general.read(input, id);
      try {
        return isMap ? json.readMap(input, id, json.top, 0) : json.readList(input, id, json.top, 0);
      } finally {
        json.release();
      }
    },
  };
}

function isUsualSetup({ settings, setup: { table, observer }, dependencies }: Engine): boolean {
  for (const [javaClass, code] of CODES) {
    dependencies.addClass(javaClass);
    dependencies.addId(code - 2);
    if (table.idOf(javaClass) !== code - 2 || table.serializerOf(javaClass)) return false;
  }
  const hasOwnSerializer = [JSON_OBJECT, ARRAY_LIST].some((javaClass) => table.serializerOf(javaClass));
  return settings.format.sharesElementClass && !observer && !hasOwnSerializer;
}

/** Whether `for…in` would list what somebody added to all objects. */
function inheritsKeys(): boolean {
  for (const _ in Object.prototype) return true;
  return false;
}

function codeOf(value: unknown): number {
  if (typeof value === "string") return STRING_CODE;
  if (typeof value === "number") {
    if ((value | 0) === value && (value !== 0 || 1 / value > 0)) return INT_CODE;
    const javaClass = jsonClassOf(value);
    return javaClass === DOUBLE ? DOUBLE_CODE : javaClass ? LONG_CODE : OTHER;
  }
  if (typeof value === "boolean") return BOOLEAN_CODE;
  if (typeof value !== "object") return OTHER;
  if (value === null) return NULL;
  const { constructor: valueClass } = value;
  const code = valueClass === Object ? MAP : valueClass === Array && Array.isArray(value) ? LIST : OTHER;
  return recall(value) === undefined ? code : OTHER;
}

class QuickJson {
  /** Set while a value is with its slot, which can go to any depth by itself. */
  isPaused = false;
  /** Stands for the key above the outermost value. */
  readonly top: KeyNode;
  private readonly engine: Engine;
  private readonly graph: Graph;
  private readonly tree: KeyTree;
  private readonly classes: SlotClasses;
  private readonly slot: Slot;
  private readonly keySlot: Slot;
  private readonly map: Registration;
  private readonly list: Registration;
  private readonly string: Registration;
  /** Set if strings, objects and arrays have reference markers. Keys then have no fixed bytes. */
  private readonly references: References | undefined;
  /** The values of the objects that are being read. */
  private readonly values: unknown[] = [];
  private height = 0;
  private highest = 0;
  /** How many values have come in a Box. */
  private boxes = 0;

  constructor(engine: Engine) {
    this.engine = engine;
    this.graph = engine.graph;
    this.tree = new KeyTree(engine, STRING_CODE);
    this.top = this.tree.root;
    this.slot = engine.open({ type: JSON_MEMBER, generics: Generics.NONE });
    this.keySlot = engine.open({ type: KEY_TYPE, generics: Generics.NONE });
    this.classes = this.slot.classes as SlotClasses;
    this.map = this.classes.ofClass(JSON_OBJECT);
    this.list = this.classes.ofClass(ARRAY_LIST);
    this.string = this.classes.ofClass(STRING);
    this.references = this.map.references;
  }

  /** Lets go of what was read. */
  release(): void {
    const { values } = this;
    for (let index = Math.max(this.highest, this.height) - 1; index >= 0; index--) values[index] = undefined;
    this.height = this.highest = 0;
  }

  writeMap(output: Output, object: Members, above: KeyNode, level: number): void {
    const { graph, tree } = this;
    let size = 0;
    for (const _ in object) size++;
    output.writeVarInt(size + 1, true);
    if (size === 0) return;
    graph.count(size);
    graph.descend(object);
    let node = this.references ? undefined : tree.root;
    let likely = above.inside?.path ?? NO_KEYS;
    let index = 0;
    let current = "";
    try {
      for (const key in object) {
        current = key;
        if (index < likely.length && likely[index].key === key) node = likely[index];
        else {
          likely = NO_KEYS;
          node = node && tree.follow(node, key, output);
        }
        if (node === undefined || !node.put(output)) this.writeValue(output, key, STRING_CODE, above, level);
        const value = object[key];
        this.writeValue(output, value, codeOf(value), node ?? above, level);
        index++;
      }
    } catch (error) {
      throw graph.trail.add(error, JSON_OBJECT, `[${quote(current)}]`, object);
    }
    above.inside = node;
    if (index !== size) throw new KryoError("serializer", "A getter changed its object's keys. Pass plain data.");
    graph.depth--;
  }

  writeList(output: Output, list: readonly unknown[], above: KeyNode, level: number): void {
    const { graph } = this;
    const { length } = list;
    if (length === 0) {
      output.writeByte(1);
      return;
    }
    let shared = codeOf(list[0]);
    let isMixed = false;
    let hasNull = shared === NULL;
    for (let index = 1; index < length && !isMixed && shared !== OTHER; index++) {
      const code = codeOf(list[index]);
      if (code === NULL) hasNull = true;
      else if (shared === NULL || code === OTHER) shared = code;
      else isMixed = code !== shared;
    }
    if (!isMixed && (hasNull || shared === OTHER || level >= MOST_LEVELS)) {
      this.paused(() => this.list.plan.write(output, list));
      return;
    }
    output.writeVarIntFlag(!isMixed, length + 1, true);
    if (!isMixed) {
      this.writeClass(output, shared);
      output.writeBoolean(false);
    }
    graph.count(length);
    graph.descend(list);
    let index = 0;
    try {
      for (; index < length; index++) {
        const value = list[index];
        if (isMixed) this.writeValue(output, value, codeOf(value), above, level);
        else this.writeBody(output, value as never, shared, above, level);
      }
    } catch (error) {
      throw graph.trail.add(error, ARRAY_LIST, `[${index}]`, list);
    }
    graph.depth--;
  }

  readMap(input: Input, id: number, above: KeyNode, level: number): object | null {
    const { graph, tree, values, height, boxes } = this;
    const size = (input.readVarInt(true) >>> 0) - 1;
    if (size <= 0) return graph.references.announce(id, size < 0 ? null : {});
    graph.admit(input, size, false);
    graph.descend();
    let node = tree.root;
    let likely = above.inside?.path ?? NO_KEYS;
    /** Set from the first key that the tree does not take, or at once if its values may point back to it. */
    let object: object | undefined = this.references?.announce(id, {});
    let key: string | undefined;
    try {
      for (let index = 0; index < size; index++) {
        let expected = index < likely.length ? likely[index] : undefined;
        if (expected === undefined || !expected.take(input)) {
          likely = NO_KEYS;
          key = undefined;
          key = readSlot(this.keySlot, input) as string;
          expected = object ? undefined : tree.follow(node, key, input);
        }
        if (expected === undefined) {
          object ??= tree.make(node, values, height);
          if (Object.hasOwn(object, key as string))
            throw new KryoError("malformed", "This entry repeats an earlier one, and would replace it.");
          put(object, key as string, this.readValue(input, above, level));
          graph.spend(2 * COSTS.element);
        } else {
          node = expected;
          key = node.key;
          const value = this.readValue(input, node, level);
          values[this.height++] = value;
        }
      }
    } catch (error) {
      throw graph.trail.add(error, JSON_OBJECT, key === undefined ? "[a key]" : `[${quote(key)}]`);
    }
    object ??= tree.make(node, values, height);
    above.inside = node;
    if (this.height > this.highest) this.highest = this.height;
    this.height = height;
    graph.allowance -= node.path.length * COSTS.element;
    graph.depth--;
    return boxes === this.boxes ? object : unboxMembers(object);
  }

  readList(input: Input, id: number, above: KeyNode, level: number): unknown[] | null {
    const { graph, boxes } = this;
    const isShared = input.readVarIntFlag();
    const size = (input.readVarIntFlag(true) >>> 0) - 1;
    if (size <= 0) return graph.references.announce(id, size < 0 ? null : []);
    const shared = isShared ? this.classes.readClass(input) : undefined;
    const hasNull = shared ? input.readBoolean() : false;
    const code = shared && !hasNull && level < MOST_LEVELS ? this.codeOfClass(shared) : OTHER;
    const slot =
      shared && code === OTHER ? this.engine.closed(this.classes.declaration, shared.javaClass, hasNull) : undefined;
    if (shared === null) graph.countEmpty(size);
    graph.admit(input, size, shared === null || slot?.mayBeEmpty === true);
    graph.descend();
    const list: unknown[] = graph.references.announce(id, new Array(Math.min(size, 1024)));
    let index = 0;
    try {
      for (; index < size; index++) {
        if (code !== OTHER) list[index] = this.readBody(input, code, above, level);
        else if (shared === undefined) list[index] = this.readValue(input, above, level);
        else list[index] = slot ? this.readSlowly(slot, undefined, input) : null;
        if ((index & 255) === 255) graph.spend(256 * COSTS.element);
      }
    } catch (error) {
      throw graph.trail.add(error, ARRAY_LIST, `[${index}]`);
    }
    graph.allowance -= (size & 255) * COSTS.element;
    graph.depth--;
    return boxes === this.boxes ? list : unboxMembers(list);
  }

  private writeValue(output: Output, value: unknown, code: number, above: KeyNode, level: number): void {
    if (code === OTHER || (code < 0 && level >= MOST_LEVELS)) this.writeSlowly(output, value);
    else {
      this.writeClass(output, code);
      this.writeBody(output, value as never, code, above, level);
    }
  }

  private writeClass(output: Output, code: number): void {
    if (code < 0) this.classes.writeClass(output, code === MAP ? this.map : this.list);
    else if (output.cursor < output.capacity) output.buffer[output.cursor++] = code;
    else output.writeByte(code);
  }

  private writeBody(output: Output, value: never, code: number, above: KeyNode, level: number): void {
    const tracked = this.references && this.trackedClass(code);
    if (tracked && !this.references?.mark(output, value, tracked.type)) return;
    if (code === STRING_CODE) output.writeString(value);
    else if (code === INT_CODE) output.writeInt(value, false);
    else if (code === MAP) this.writeMap(output, value, above, level + 1);
    else if (code === DOUBLE_CODE) output.writeDouble(value);
    else if (code === BOOLEAN_CODE) output.writeBoolean(value);
    else if (code === LIST) this.writeList(output, value, above, level + 1);
    else if (code === LONG_CODE) output.writeVarLong(value, false);
  }

  private readValue(input: Input, above: KeyNode, level: number): unknown {
    const next = input.cursor < input.stop ? input.buffer[input.cursor] : OTHER;
    if (next === STRING_CODE || next === INT_CODE || next === DOUBLE_CODE || next === BOOLEAN_CODE) {
      input.cursor++;
      return this.readBody(input, next, above, level);
    }
    const found = next === BY_NAME ? this.readNamed(input) : this.classes.readClass(input);
    if (found === null) return null;
    const code = level < MOST_LEVELS ? this.codeOfClass(found) : OTHER;
    return code === OTHER ? this.readSlowly(undefined, found, input) : this.readBody(input, code, above, level);
  }

  /** Objects and arrays take turns, which their slot would have to look up each time. */
  private readNamed(input: Input): Registration | null {
    const { cursor } = input;
    const number = cursor + 1 < input.stop ? input.buffer[cursor + 1] : 0x80;
    const known = number < 0x80 ? this.graph.names.readAs(number) : undefined;
    if (known !== ARRAY_LIST && known !== LINKED_HASH_MAP) return this.classes.readClass(input);
    input.cursor = cursor + 2;
    return known === ARRAY_LIST ? this.list : this.map;
  }

  private trackedClass(code: number): Registration | undefined {
    return code === STRING_CODE ? this.string : code === MAP ? this.map : code === LIST ? this.list : undefined;
  }

  private codeOfClass({ javaClass }: Registration): number {
    if (javaClass === JSON_OBJECT) return MAP;
    if (javaClass === ARRAY_LIST) return LIST;
    if (javaClass === STRING) return STRING_CODE;
    if (javaClass === INT) return INT_CODE;
    if (javaClass === DOUBLE) return DOUBLE_CODE;
    return javaClass === BOOLEAN ? BOOLEAN_CODE : javaClass === JSON_LONG ? LONG_CODE : OTHER;
  }

  private readBody(input: Input, code: number, above: KeyNode, level: number): unknown {
    const { references } = this;
    const tracked = references && this.trackedClass(code);
    const id = references && tracked ? references.open(input, tracked.type, false) : UNTRACKED;
    if (id === SEEN) return references?.seen;
    if (code === STRING_CODE) return this.graph.references.announce(id, input.readString());
    if (code === INT_CODE) return input.readInt(false);
    if (code === MAP) return this.readMap(input, id, above, level + 1);
    if (code === BOOLEAN_CODE) return input.readBoolean();
    if (code === LIST) return this.readList(input, id, above, level + 1);
    const javaClass = code === DOUBLE_CODE ? DOUBLE : JSON_LONG;
    const value = code === DOUBLE_CODE ? input.readDouble() : input.readVarLongAsNumber(false);
    if (jsonClassOf(value) === javaClass) return value;
    this.boxes++;
    return new Box(javaClass, value);
  }

  private writeSlowly(output: Output, value: unknown): void {
    this.paused(() => writeSlot(this.slot, output, value === undefined ? NOT_JSON : value));
  }

  /** Reads a slot, or the instance of a class that has been read. */
  private readSlowly(slot: Slot | undefined, found: Registration | undefined, input: Input): unknown {
    const value = this.paused(() => (slot ? readSlot(slot, input) : readInstance(found ?? null, input, false)));
    if (value instanceof Box) this.boxes++;
    return value;
  }

  private paused(work: () => unknown): unknown {
    this.isPaused = true;
    try {
      return this.graph.settle(work());
    } finally {
      this.isPaused = false;
    }
  }
}
