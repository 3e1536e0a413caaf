import {
  ANY,
  Box,
  classFor,
  clearField,
  DeclaredClass,
  ensureLabel,
  fillFromStored,
  findClass,
  type JavaClass,
  JSON_VALUE,
  put,
  rawType,
  rememberClass,
  rememberComparator,
  rememberElements,
  rememberEntries,
  rememberHeader,
  rememberMember,
  rememberType,
  setField,
  storedMember,
  type Type,
  t,
  unbox,
  unboxMembers,
  ViewClass,
} from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { distinctKey } from "../internal.js";
import { JavaOptional } from "../values/index.js";
import { classOfJson } from "./classes.js";
import { isReserved, type Json, type JsonObject, unescapeKey, unexpected } from "./form.js";
import { headerFromJson } from "./headers.js";
import { fromBase64, isLeaf, leafFromJson } from "./leaves.js";
import { bodyOf, marksOf, pairsOf, refuseFields, unknownKey } from "./marks.js";
import { Nested, type Steps } from "./nested.js";
import { type Shape, shapeOf } from "./shapes.js";
import { Walk } from "./walk.js";

type Keyed = Set<unknown> | Map<unknown, unknown>;

/** Turns the JSON of one graph into values. */
export class Decoder extends Walk {
  private readonly byId = new Map<Json, Box>();
  /** The afterRead hooks that wait for the end, since their objects may point to unfinished ones. */
  private readonly hooks: (() => void)[] = [];
  /** Makes a user's object, instead of this class. */
  protected readonly delegate: ((javaClass: JavaClass, json: JsonObject) => object) | undefined = undefined;

  /** Gives a Box where a plain value would lose its class. */
  decode(json: Json, type: Type): unknown {
    const value = this.run(() => this.slot(type, json));
    if (this.hooks.length > 0) this.run(() => this.runHooks());
    return value;
  }

  private runHooks(): void {
    for (const hook of this.hooks.splice(0)) hook();
  }

  private *object(shape: Shape, json: JsonObject): Steps<object> {
    const { javaClass } = shape;
    if (this.delegate && !(javaClass as DeclaredClass).plain) return this.delegate(javaClass, json);
    if (Object.hasOwn(json, "$bytes")) {
      if (typeof json.$bytes !== "string") throw unexpected('base64 as "$bytes"', json.$bytes);
      refuseFields(javaClass, json);
      const codec = this.kryo.codec(rawType<object>(javaClass), { withClass: false });
      return this.announce(json, javaClass, codec.read(fromBase64(json.$bytes)));
    }
    const { create } = javaClass as DeclaredClass;
    let object = this.keepsProperties(shape) && !create ? anyInstance(shape) : shape.builder.start();
    if (!create) this.announce(json, javaClass, object);
    yield* this.fields(shape, json, object);
    if (create) {
      this.runHooks();
      object = this.announce(json, javaClass, shape.builder.finish?.(object) as object);
    }
    const { afterRead } = shape;
    if (afterRead && this.byId.size > 0) this.hooks.push(afterRead.bind(undefined, object));
    else afterRead?.(object);
    return object;
  }

  protected slot(type: Type, json: Json): unknown {
    if (json === null && type.parts.primitive) return leafFromJson(type.javaClass, json);
    if (json === null && type.parts.optional) return undefined;
    if (json === null && type.parts.nonNull) throw unexpected(type.javaClass.simpleName, json);
    if (json === null) return null;
    const marks = marksOf(json);
    if (marks && Object.hasOwn(marks, "$ref")) return this.earlier(type, marks);
    const named = classOfJson(this.kryo, type, marks, json);
    const body = bodyOf(named, marks, json);
    if (!isLeaf(named)) return new Nested(this.composite(type, shapeOf(type, named), marks, body));
    return this.settled(type, named, marks, body, this.announce(marks, named, leafFromJson(named, body)));
  }

  private *composite(type: Type, shape: Shape, marks: JsonObject | undefined, body: Json): Steps<unknown> {
    const { kind } = shape.javaClass;
    const json = body as JsonObject;
    const steps =
      kind === "object"
        ? this.object(shape, json)
        : kind === "value"
          ? this.holder(shape, json)
          : this.container(shape, marks, body);
    const value = yield* steps;
    rememberType(value, shape.type);
    return this.settled(type, shape.javaClass, marks, body, value);
  }

  /** A finished value as its slot holds it, now that it can choose its class. */
  private settled(type: Type, named: JavaClass, marks: JsonObject | undefined, body: Json, value: unknown): unknown {
    const isNamed = marks?.$class !== undefined;
    const actual = isNamed && named.kind !== "enum" && !named.abstract ? named : named.runtimeClass(value);
    if (!actual.holds(value)) throw unexpected(`${named.simpleName} (${named.definition.expects})`, body);
    if (marks === undefined) return this.converted(type, value);
    this.announce(marks, actual, value, true);
    const showsClass = actual instanceof DeclaredClass && !actual.plain;
    if (typeof value === "object" && !showsClass) rememberClass(value as object, actual);
    return this.converted(type, boxed(type, actual, value));
  }

  private converted({ parts: { conversion } }: Type, stored: unknown): unknown {
    return conversion ? this.convert(conversion, "read", unbox(stored)) : stored;
  }

  /** Makes a value available under its `$id`, before its children, which may point back to it. */
  private announce<T>(marks: JsonObject | undefined, javaClass: JavaClass, value: T, again = false): T {
    const id = marks?.$id;
    if (id === undefined) return value;
    if (!again && this.byId.has(id))
      throw new KryoError("malformed", `Two values have the $id ${quote(`${id}`)}. Give each its own.`);
    this.byId.set(id, new Box(javaClass, value));
    return value;
  }

  private earlier(type: Type, { $ref: id }: JsonObject): unknown {
    const found = this.byId.get(id as Json);
    if (found === undefined) {
      const reason = `No value before this has the $id ${quote(`${id}`)}. Spell the value, with its $id, at the first field that holds it.`;
      throw new KryoError("unknown-reference", reason);
    }
    const { javaClass, value } = found;
    // One value here can be several in Java, as an array that is both a List and a String[].
    const fits = javaClass.isAssignableTo(type.javaClass);
    if (fits && javaClass instanceof DeclaredClass) ensureLabel(shapeOf(type, javaClass).type, value as object);
    return this.converted(type, boxed(type, fits ? javaClass : classFor(type, value), value));
  }

  private *fields(shape: Shape, json: JsonObject, object: object): Steps<void> {
    const { javaClass, members } = shape;
    const isLabel = (key: string): boolean => unescapeKey(key) === shape.type.parts.label?.[0];
    const others = Object.keys(json).filter((key) => !members.has(key) && !isReserved(key) && !isLabel(key));
    if (others.length > 0 && !(this.keepsProperties(shape) && Object.isExtensible(object)))
      throw unknownKey(javaClass, others[0] as string, members.keys());
    let key = "";
    try {
      for (const member of members.values()) {
        const { field, type } = member;
        key = member.key;
        const given = Object.hasOwn(json, key) ? json[key] : undefined;
        // An optional field tells null from undefined by being left out.
        if (given === null && type.parts.optional && !type.parts.nonNull) setField(object, field, null);
        else if (given !== undefined)
          setField(object, field, storedMember(object, field.property, yield this.slot(type, given), type));
        else if (this.mayBeAbsent(member)) clearField(object, field);
      }
      for (key of others) {
        const property = unescapeKey(key);
        put(object, property, rememberMember(object, property, yield this.slot(ANY, json[key] as Json)));
      }
    } catch (error) {
      throw this.trail.add(error, javaClass, `.${key}`);
    }
  }

  private *holder(shape: Shape, json: JsonObject): Steps<object> {
    const { javaClass, members } = shape;
    const holder = this.announce(json, javaClass, Object.create(javaClass.definition.valueClass?.prototype));
    for (const { field } of members.values()) holder[field.property] = null;
    yield* this.fields(shape, json, holder);
    return holder instanceof JavaOptional ? Object.freeze(holder) : holder;
  }

  private *container(shape: Shape, marks: JsonObject | undefined, body: Json): Steps<object> {
    const { javaClass } = shape;
    const items = javaClass.kind === "map" ? pairsOf(shape, body) : body;
    if (!Array.isArray(items)) throw unexpected(`${javaClass.simpleName} as an array`, body);
    const result = this.announce(marks, javaClass, newContainer(shape, items.length));
    const container = javaClass instanceof ViewClass ? new Map() : result;
    if (marks && shape.members.size > 0 && Object.hasOwn(marks, "$value")) yield* this.fields(shape, marks, container);
    const exact = (json: Json): unknown => this.slot(t.any.exact, json);
    if (marks?.$comparator !== undefined) rememberComparator(container, yield exact(marks.$comparator));
    if (marks?.$header !== undefined) rememberHeader(container, yield headerFromJson(this.kryo, marks.$header, exact));
    let index = 0;
    try {
      for (; index < items.length; index++) {
        const item = items[index] as Json;
        if (container instanceof Map) {
          const key = newKey(container, shape.first, yield this.slot(shape.first, (item as Json[])[0] as Json));
          container.set(
            key,
            storedMember(container, key, yield this.slot(shape.second, (item as Json[])[1] as Json), shape.second),
          );
        } else if (container instanceof Set)
          container.add(newKey(container, shape.first, yield this.slot(shape.first, item)));
        else (container as unknown[])[index] = yield this.slot(shape.element(index), item);
      }
    } catch (error) {
      const key = container instanceof Map && (items[index] as Json[])[0];
      throw this.trail.add(error, javaClass, `[${typeof key === "string" ? quote(key) : index}]`);
    }
    const { first, second } = shape;
    if (Array.isArray(container) && !first.parts.exact) rememberElements(container, shape.elementType);
    else if (Array.isArray(container) && first.javaClass === JSON_VALUE) unboxMembers(container);
    else if (container instanceof Map) rememberEntries(container, first, second.parts.exact ? undefined : second);
    else if (container instanceof Set) rememberEntries(container, first);
    return container === result ? result : fillFromStored(shape.type, result, container);
  }
}

/** A Box, if the slot would write the plain value as another class. */
function boxed(type: Type, actual: JavaClass, value: unknown): unknown {
  return typeof value === "object" || findClass(type, value) === actual ? value : new Box(actual, value);
}

function newKey(container: Keyed, type: Type, given: unknown): unknown {
  const classes = { ofValue: (value: unknown) => ({ javaClass: findClass(type, value) ?? type.javaClass }) };
  const key = distinctKey(container, given, classes);
  if (container.has(key)) throw new KryoError("malformed", "This entry repeats an earlier one. Take one out.");
  return key;
}

function newContainer(shape: Shape, size: number): object {
  if (shape.javaClass instanceof DeclaredClass) return shape.builder.start();
  const { kind, valueClass = Array } = shape.javaClass.definition;
  return Reflect.construct(valueClass, kind === "array" && valueClass !== Array ? [size] : []);
}

/** A user's serializer makes its own instances, so the constructor may need arguments. */
function anyInstance(shape: Shape): object {
  try {
    return shape.builder.start();
  } catch {
    return Object.create(shape.javaClass.definition.valueClass?.prototype);
  }
}
