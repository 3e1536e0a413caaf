// t.json in one tight recursion, for its usual case: Kryo 5, Jackson's classes, and little depth.
// Any other value inside it is passed to its slot, and finished before this goes on.
import { KryoError, quote } from "../../errors.js";
import { BY_NAME, NULL } from "../../graph/class-resolver.js";
import type { Declaration } from "../../graph/declaration.js";
import type { Engine } from "../../graph/engine.js";
import { Generics } from "../../graph/generics.js";
import type { Graph } from "../../graph/graph.js";
import { COSTS } from "../../graph/memory-guard.js";
import { nullRefused } from "../../graph/null-refused.js";
import type { Body } from "../../graph/plan.js";
import { type References, SEEN, UNTRACKED } from "../../graph/references.js";
import type { Registration } from "../../graph/registration.js";
import type { Slot } from "../../graph/slot.js";
import type { SlotClasses } from "../../graph/slot-classes.js";
import { readInstance, readSlot, writeSlot } from "../../graph/walker.js";
import type { Input, Output } from "../../io/index.js";
import { viewOf } from "../../io/input-buffer.js";
import { ARRAY_LIST } from "../../schema/container-class.js";
import { put } from "../../schema/field.js";
import { JSON_LONG, JSON_MEMBER, JSON_OBJECT, jsonClassOf, KEY_TYPE, type ViewClass } from "../../schema/json-class.js";
import { NOT_JSON, unboxMembers } from "../../schema/plain-containers.js";
import { BOOLEAN, DOUBLE, INT, STRING } from "../../schema/primitives.js";
import { Box } from "../../schema/type.js";
import {
  BOOLEAN_CODE,
  CODES,
  codeOf,
  DOUBLE_CODE,
  INT_CODE,
  LIST,
  LONG_CODE,
  MAP,
  OTHER,
  STRING_CODE,
} from "./codes.js";
import type { MemberCalls } from "./generate.js";
import { type KeyNode, KeyTree } from "./key-tree.js";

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
      return isMap ? json.readMap(input, id, json.top, 0) : json.readList(input, id, json.top, 0);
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

class QuickJson implements MemberCalls<KeyNode> {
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
  /** What generated code had read when it met another key than it expected. */
  private kept: readonly unknown[] = NO_KEYS;
  /** How many values have come in a Box. */
  private boxes = 0;

  constructor(engine: Engine) {
    this.engine = engine;
    this.graph = engine.graph;
    this.tree = new KeyTree(engine, this);
    this.top = this.tree.root;
    this.slot = engine.open({ type: JSON_MEMBER, generics: Generics.NONE });
    this.keySlot = engine.open({ type: KEY_TYPE, generics: Generics.NONE });
    this.classes = this.slot.classes as SlotClasses;
    this.map = this.classes.ofClass(JSON_OBJECT);
    this.list = this.classes.ofClass(ARRAY_LIST);
    this.string = this.classes.ofClass(STRING);
    this.references = this.map.references;
  }

  writeMap(output: Output, object: Members, above: KeyNode, level: number): void {
    const { graph, tree } = this;
    const likely = above.inside?.path ?? NO_KEYS;
    let size = 0;
    let isLikely = true;
    for (const key in object) {
      if (isLikely && (size >= likely.length || likely[size].key !== key)) isLikely = false;
      size++;
    }
    output.writeVarInt(size + 1, true);
    if (size === 0) return;
    graph.count(size);
    graph.descend(object);
    const node = isLikely ? likely[size - 1] : this.nodeOf(object, above, output);
    const writer = node && tree.writerOf(node);
    if (writer) writer(output, object, level);
    else this.writeMembers(output, object, size, node?.path ?? NO_KEYS, above, level);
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
    const { graph, boxes } = this;
    const size = (input.readVarInt(true) >>> 0) - 1;
    if (size <= 0) return graph.references.announce(id, size < 0 ? null : {});
    graph.admit(input, size, false);
    graph.descend();
    const likely = above.inside;
    let object: object | undefined;
    if (likely?.reader && likely.path.length === size) {
      viewOf(input);
      object = likely.reader(input, level);
    }
    object ??= this.readMembers(input, id, size, likely?.path ?? NO_KEYS, above, level);
    graph.allowance -= (size & 255) * COSTS.element;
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

  writeKey(output: Output, { key }: KeyNode): void {
    this.writeValue(output, key, STRING_CODE, this.top, 0);
  }

  writeMember(output: Output, value: unknown, above: KeyNode, level: number): void {
    this.writeValue(output, value, codeOf(value), above, level);
  }

  keep(values: readonly unknown[], count: number): undefined {
    this.kept = values.slice(0, count);
  }

  failed(error: unknown, key: string | undefined, written?: object): unknown {
    return this.graph.trail.add(error, JSON_OBJECT, key === undefined ? "[a key]" : `[${quote(key)}]`, written);
  }

  /** The node of an object's last key, if the tree takes them all. */
  private nodeOf(object: Members, above: KeyNode, output: Output): KeyNode | undefined {
    if (this.references) return undefined;
    let node: KeyNode | undefined = this.tree.root;
    for (const key in object) node = node && this.tree.follow(node, key, output);
    above.inside = node;
    return node;
  }

  private writeMembers(
    output: Output,
    object: Members,
    size: number,
    path: readonly KeyNode[],
    above: KeyNode,
    level: number,
  ): void {
    let index = 0;
    for (const key in object) {
      try {
        this.writeValue(output, key, STRING_CODE, above, level);
        this.writeMember(output, object[key], path[index++] ?? above, level);
      } catch (error) {
        throw this.failed(error, key, object);
      }
    }
    if (index !== size) throw new KryoError("serializer", "A getter changed its object's keys. Pass plain data.");
  }

  /** Reads an object key by key, after the values that generated code has read under the `likely` keys. */
  private readMembers(
    input: Input,
    id: number,
    size: number,
    likely: readonly KeyNode[],
    above: KeyNode,
    level: number,
  ): object {
    const { graph, tree, kept } = this;
    const object: Members = graph.references.announce(id, {});
    this.kept = NO_KEYS;
    for (let index = 0; index < kept.length; index++) object[likely[index].key] = kept[index];
    let node = this.references ? undefined : kept.length > 0 ? likely[kept.length - 1] : tree.root;
    for (let index = kept.length; index < size; index++) {
      let key: string | undefined;
      try {
        key = this.readKey(input);
        node = node && tree.follow(node, key, input);
        if (node) object[node.key] = this.readValue(input, node, level);
        else if (!Object.hasOwn(object, key)) put(object, key, this.readValue(input, above, level));
        else throw new KryoError("malformed", "This entry repeats an earlier one, and would replace it.");
      } catch (error) {
        throw this.failed(error, key);
      }
      if ((index & 255) === 255) graph.spend(512 * COSTS.element);
    }
    if (node) tree.prepareReader(node);
    above.inside = node;
    return object;
  }

  private readKey(input: Input): string {
    if (input.cursor >= input.stop || input.buffer[input.cursor] !== STRING_CODE)
      return readSlot(this.keySlot, input) as string;
    const key = this.readValue(input, this.top, 0);
    if (key === null) throw nullRefused(STRING);
    return key as string;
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

  readValue(input: Input, above: KeyNode, level: number): unknown {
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
