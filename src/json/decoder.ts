import { KryoError, quote } from "../errors.js";
import { ANY } from "../schema/arguments.js";
import { classFor, findClass } from "../schema/classify.js";
import { DeclaredClass } from "../schema/declared-class.js";
import { setField } from "../schema/field.js";
import type { JavaClass } from "../schema/java-class.js";
import { rememberClass, rememberElements, rememberHeader, rememberMember } from "../schema/memory.js";
import { t } from "../schema/t.js";
import { Box, rawType, type Type, unbox } from "../schema/type.js";
import { distinctKey } from "../serializers/collections/keys.js";
import { JavaOptional } from "../values/index.js";
import { classNamed, classOfJson } from "./classes.js";
import { isJsonObject, isReserved, type Json, type JsonObject, put, unescapeKey, unexpected } from "./form.js";
import { fromBase64, isLeaf, leafFromJson } from "./leaves.js";
import { bodyOf, marksOf, pairsOf, unknownKey } from "./marks.js";
import { type Shape, shapeOf } from "./shapes.js";
import { isHolder, Walk } from "./walk.js";

type Keyed = Set<unknown> | Map<unknown, unknown>;

/** Turns the JSON of one graph into values. */
export class Decoder extends Walk {
  private readonly byId = new Map<Json, Box>();

  /** Gives a Box where a plain value would lose its class. */
  decode(json: Json, type: Type): unknown {
    return this.guarded(() => this.slot(type, json));
  }

  protected object(shape: Shape, json: JsonObject): object {
    const { javaClass } = shape;
    if (Object.hasOwn(json, "$bytes")) {
      const codec = this.kryo.codec(rawType<object>(javaClass), { withClass: false });
      return this.announce(json, javaClass, codec.read(fromBase64(`${json.$bytes}`)));
    }
    const object = this.announce(
      json,
      javaClass,
      this.keepsProperties(shape) ? anyInstance(shape) : shape.instantiate(),
    );
    this.fields(shape, json, object);
    return object;
  }

  private slot(type: Type, json: Json): unknown {
    if (json === null && type.parts.primitive) return leafFromJson(type.javaClass, json);
    if (json === null) return null;
    const marks = marksOf(json);
    if (marks && Object.hasOwn(marks, "$ref")) return this.earlier(type, marks);
    const named = classOfJson(this.kryo, type, marks, json);
    const body = bodyOf(named, marks, json);
    let value: unknown;
    if (isLeaf(named)) value = this.announce(marks, named, leafFromJson(named, body));
    else if (named.kind === "object") value = this.object(shapeOf(type, named), body as JsonObject);
    else if (named.kind === "value") value = this.holder(shapeOf(type, named), body as JsonObject);
    else value = this.container(shapeOf(type, named), marks, body);

    const isNamed = marks?.$class !== undefined;
    const actual = isNamed && named.kind !== "enum" && !named.abstract ? named : named.runtimeClass(value);
    if (!actual.holds(value)) throw unexpected(`${named.simpleName} (${named.definition.expects})`, body);
    if (marks === undefined) return this.converted(type, value);
    this.announce(marks, actual, value, true);
    if (typeof value === "object" && !(actual instanceof DeclaredClass)) rememberClass(value as object, actual);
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
    return this.converted(type, boxed(type, fits ? javaClass : classFor(type, value), value));
  }

  private fields(shape: Shape, json: JsonObject, object: object): void {
    const { javaClass, members } = shape;
    const others = Object.keys(json).filter((key) => !members.has(key) && !isReserved(key));
    if (others.length > 0 && !this.keepsProperties(shape))
      throw unknownKey(javaClass, others[0] as string, members.keys());
    let key = "";
    try {
      for (const member of members.values()) {
        const { field, type } = member;
        key = member.key;
        if (Object.hasOwn(json, key) && json[key] !== undefined)
          setField(object, field, stored(type, object, field.property, this.slot(type, json[key] as Json)));
      }
      for (key of others) {
        const property = unescapeKey(key);
        put(object, property, rememberMember(object, property, this.slot(ANY, json[key] as Json)));
      }
    } catch (error) {
      throw this.trail.add(error, javaClass, `.${key}`);
    }
  }

  private holder({ javaClass, first }: Shape, json: JsonObject): object {
    const keys = isHolder(javaClass) ? ["value"] : [];
    const stray = Object.keys(json).find((key) => !isReserved(key) && !keys.includes(key));
    if (stray !== undefined) throw unknownKey(javaClass, stray, keys);
    const holder = this.announce(json, javaClass, Object.create(javaClass.definition.valueClass?.prototype));
    if (keys.length > 0) holder.value = rememberMember(holder, "value", this.slot(first, json.value ?? null));
    return holder instanceof JavaOptional ? Object.freeze(holder) : holder;
  }

  private container(shape: Shape, marks: JsonObject | undefined, body: Json): object {
    const { javaClass } = shape;
    const items = javaClass.kind === "map" ? pairsOf(shape, body) : body;
    if (!Array.isArray(items)) throw unexpected(`${javaClass.simpleName} as an array`, body);
    const container = this.announce(marks, javaClass, newContainer(shape, items.length));
    if (marks && shape.members.size > 0 && Object.hasOwn(marks, "$value")) this.fields(shape, marks, container);
    const header = marks?.$comparator ?? marks?.$header;
    if (header !== undefined) rememberHeader(container, this.header(header));
    let index = 0;
    try {
      for (; index < items.length; index++) {
        const item = items[index] as Json;
        if (container instanceof Map) {
          const key = newKey(container, shape.first, this.slot(shape.first, (item as Json[])[0] as Json));
          container.set(
            key,
            stored(shape.second, container, key, this.slot(shape.second, (item as Json[])[1] as Json)),
          );
        } else if (container instanceof Set)
          container.add(newKey(container, shape.first, this.slot(shape.first, item)));
        else (container as unknown[])[index] = this.slot(shape.element(index), item);
      }
    } catch (error) {
      const key = container instanceof Map && (items[index] as Json[])[0];
      throw this.trail.add(error, javaClass, `[${typeof key === "string" ? quote(key) : index}]`);
    }
    if (Array.isArray(container) && !shape.first.parts.exact) rememberElements(container);
    return container;
  }

  private header(json: Json): unknown {
    if (Array.isArray(json)) return json.map((part) => this.header(part));
    if (isJsonObject(json) && json.$type !== undefined) return classNamed(this.kryo, json.$type);
    if (!isJsonObject(json) || !isJsonObject(json.$parts)) return this.slot(t.any.exact, json);
    return Object.fromEntries(Object.entries(json.$parts).map(([name, part]) => [name, this.header(part)]));
  }
}

/** A Box, if the slot would write the plain value as another class. */
function boxed(type: Type, actual: JavaClass, value: unknown): unknown {
  return typeof value === "object" || findClass(type, value) === actual ? value : new Box(actual, value);
}

function stored(type: Type, owner: object, key: unknown, value: unknown): unknown {
  return type.parts.exact ? value : rememberMember(owner, key, value);
}

function newKey(container: Keyed, type: Type, given: unknown): unknown {
  const classes = { ofValue: (value: unknown) => ({ javaClass: findClass(type, value) ?? type.javaClass }) };
  const key = distinctKey(container, given, classes);
  if (container.has(key)) throw new KryoError("malformed", "This entry repeats an earlier one. Take one out.");
  return key;
}

function newContainer(shape: Shape, size: number): object {
  if (shape.javaClass instanceof DeclaredClass) return shape.instantiate();
  const { kind, valueClass = Array } = shape.javaClass.definition;
  return Reflect.construct(valueClass, kind === "array" && valueClass !== Array ? [size] : []);
}

/** A user's serializer makes its own instances, so the constructor may need arguments. */
function anyInstance(shape: Shape): object {
  try {
    return shape.instantiate();
  } catch {
    return Object.create(shape.javaClass.definition.valueClass?.prototype);
  }
}
