import {
  ANY,
  AS_NUMBER,
  bigintOfLong,
  classFor,
  cycleThroughCreate,
  DeclaredClass,
  enumOf,
  getField,
  type JavaClass,
  JSON_VALUE,
  mismatch,
  put,
  rawType,
  recallComparator,
  recallElements,
  recallHeader,
  recallKeys,
  recallMember,
  recallValue,
  type Type,
  toStoredContainer,
  unbox,
  ViewClass,
} from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { escapeKey, impliedClass, type Json, type JsonObject } from "./form.js";
import { headerToJson } from "./headers.js";
import { Identities } from "./identities.js";
import { isLeaf, leafToJson, toBase64 } from "./leaves.js";
import { Nested, type Steps } from "./nested.js";
import { type Shape, shapeOf } from "./shapes.js";
import { Walk } from "./walk.js";

/** Turns one graph into JSON. */
export class Encoder extends Walk {
  private readonly identities = new Identities();
  private readonly seen = new Set<unknown>();
  /** The values that occur twice, with their `$id` once they have one. */
  private readonly shared = new Map<unknown, number>();
  /** The objects under way that a reader will only have once their fields are read. */
  private readonly unbuilt = new Set<unknown>();
  private idCount = 0;
  private isSecondPass = false;
  /** Gives the fields of a user's object, instead of this class. */
  protected readonly delegate: ((object: object) => JsonObject) | undefined = undefined;

  encode(value: unknown, type: Type): Json {
    const json = this.run(() => this.slot(type, value)) as Json;
    if (this.shared.size === 0) return json;
    // Only now is it known which values need an id.
    this.seen.clear();
    this.isSecondPass = true;
    return this.run(() => this.slot(type, value)) as Json;
  }

  /** Undefined for a value that is spelt each time it occurs. */
  protected identityOf(value: unknown): unknown {
    return this.identities.of(value);
  }

  /** Whether a map's key can be a key of a JSON object. */
  protected isPlainKey(key: Json): boolean {
    // JavaScript would move a key such as "7" to the front.
    return typeof key === "string" && !/^(0|[1-9]\d{0,9})$/.test(key);
  }

  private *fields(shape: Shape, object: object): Steps<JsonObject, Json> {
    const json: JsonObject = {};
    const { label } = shape.type.parts;
    let key = "";
    if (!this.isSecondPass) shape.prepare(object);
    if (label) put(json, escapeKey(label[0]), label[1]);
    try {
      for (const member of shape.members.values()) {
        const { field, type } = member;
        const value = getField(object, field);
        key = member.key;
        if (value !== undefined || !(type.parts.primitive || this.mayBeAbsent(member)))
          put(json, key, yield this.slot(type, recallMember(object, field.property, value, type)));
      }
      if (!this.keepsProperties(shape)) return json;
      for (const [property, value] of Object.entries(object)) {
        key = escapeKey(property);
        if (!shape.members.has(key) && value !== undefined)
          put(json, key, yield this.slot(ANY, recallMember(object, property, value)));
      }
    } catch (error) {
      throw this.trail.add(error, shape.javaClass, `.${key}`);
    }
    if (key !== "" || !this.hasOwnSerializer(shape.javaClass)) return json;
    // Only its serializer can see inside.
    return { $bytes: toBase64(this.kryo.codec(rawType(shape.javaClass), { withClass: false }).write(object)) };
  }

  protected slot(type: Type, given: unknown): Json | Nested {
    const { conversion, primitive } = type.parts;
    if (given === null || given === undefined) {
      const isAllowed = given === undefined && type.parts.optional;
      if (!isAllowed && (primitive || type.parts.nonNull || (given === undefined && type.javaClass === JSON_VALUE)))
        throw mismatch(type.javaClass, given);
      return null;
    }
    const stored = conversion ? this.convert(conversion, "write", given) : (bigintOfLong(given) ?? given);
    if (stored === null || stored === undefined) return null;
    if (conversion === AS_NUMBER) return Number(stored);
    const actual = classOf(type, stored);
    const value = unbox(stored);

    const identity = this.identityOf(value);
    if (this.unbuilt.has(identity)) throw cycleThroughCreate(actual);
    if (identity !== undefined && this.seen.size === this.seen.add(identity).size) {
      if (!this.shared.has(identity)) this.shared.set(identity, 0);
      return { $ref: this.shared.get(identity) as number };
    }
    const id = this.shared.has(identity) ? ++this.idCount : undefined;
    if (id !== undefined) this.shared.set(identity, id);
    if (isLeaf(actual)) return marked(type, actual, value, leafToJson(actual, value), id);
    return new Nested(this.composite(type, shapeOf(type, actual), value as object, id));
  }

  private *composite(type: Type, shape: Shape, value: object, id: number | undefined): Steps<Json, Json> {
    const { javaClass } = shape;
    if (javaClass.kind === "object") {
      if ((javaClass as DeclaredClass).create) this.unbuilt.add(value);
      const isDelegated = this.delegate && !(javaClass as DeclaredClass).plain;
      const json = isDelegated ? this.delegate(value) : yield* this.fields(shape, value);
      this.unbuilt.delete(value);
      return marked(type, javaClass, value, json, id);
    }
    if (javaClass.kind === "value") return marked(type, javaClass, value, yield* this.holder(shape, value), id);
    const extras = yield* this.extras(shape, value);
    const body = yield* javaClass.kind === "map"
      ? this.entries(
          shape,
          javaClass instanceof ViewClass
            ? (toStoredContainer(shape.type, value) as Map<unknown, unknown>)
            : (value as Map<unknown, unknown>),
        )
      : this.elements(
          shape,
          shape.first.javaClass === JSON_VALUE && shape.first.parts.exact
            ? toStoredContainer(shape.type, value)
            : value,
        );
    return marked(type, javaClass, value, body, id, extras);
  }

  private *elements(shape: Shape, container: unknown): Steps<Json, Json> {
    const isSet = shape.javaClass.kind === "set";
    const elements = isSet
      ? recallKeys(container as Set<unknown>, shape.first)
      : recallElements(container as unknown[], shape.elementType);
    const json: Json[] = [];
    try {
      for (let index = 0; index < elements.length; index++)
        json.push(yield this.slot(shape.element(index), elements[index]));
    } catch (error) {
      throw this.trail.add(error, shape.javaClass, `[${json.length}]`);
    }
    return json;
  }

  private *entries({ javaClass, first, second }: Shape, map: Map<unknown, unknown>): Steps<Json, Json> {
    const keys = recallKeys(map, first);
    const pairs: [Json, Json][] = [];
    try {
      for (const [key, value] of map)
        pairs.push([
          yield this.slot(first, keys[pairs.length]),
          yield this.slot(second, recallValue(map, key, value, second)),
        ]);
    } catch (error) {
      const key = unbox(keys[pairs.length]);
      throw this.trail.add(error, javaClass, `[${typeof key === "string" ? quote(key) : pairs.length}]`);
    }
    const hasTextKeys = ["string", "enum", "abstract"].includes(first.javaClass.kind);
    const isObject = javaClass instanceof ViewClass || (hasTextKeys && pairs.every(([key]) => this.isPlainKey(key)));
    if (!isObject) return pairs;
    return Object.fromEntries(pairs.map(([key, value]) => [escapeKey(key as string), value]));
  }

  private *holder(shape: Shape, holder: object): Steps<Json, Json> {
    const { javaClass, members } = shape;
    if (members.size > 0) return yield* this.fields(shape, holder);
    if (Object.keys(holder).length === 0) return {};
    throw new KryoError("unsupported", `${javaClass.name} has no form in JSON. Convert it with type.map.`);
  }

  /** What a container has besides its elements. */
  private *extras(shape: Shape, container: object): Steps<JsonObject | undefined, Json> {
    const own = shape.members.size > 0 ? yield* this.fields(shape, container) : undefined;
    const comparator = recallComparator(container);
    const extras = comparator === undefined ? own : { ...own, $comparator: yield this.slot(ANY, comparator) };
    const header = recallHeader(container) ?? null;
    if (header === null || header === shape.first.javaClass) return extras;
    return { ...extras, $header: yield headerToJson(header, (part) => this.slot(ANY, part)) };
  }
}

function classOf(type: Type, stored: unknown): JavaClass {
  const chosen = type.chosenClass;
  // A class that a field binds a serializer to need not be declared.
  if (chosen instanceof DeclaredClass && !chosen.declared && chosen.holds(stored)) return chosen;
  return classFor(type, stored);
}

/** A value's JSON with whatever the declared type leaves unsaid. */
function marked(type: Type, actual: JavaClass, value: unknown, body: Json, id?: number, extras?: JsonObject): Json {
  const implied = impliedClass(type, body);
  const isImplied =
    implied !== undefined &&
    (implied === actual
      ? actual.runtimeClass(value) === actual || actual.kind === "enum"
      : choosesClass(implied, actual, value));
  if (isImplied && id === undefined && extras === undefined) return body;
  const marks: JsonObject = isImplied ? {} : { $class: (enumOf(actual) ?? actual).name };
  if (id !== undefined) marks.$id = id;
  const hasFields = actual.kind === "object" || (actual.kind === "value" && !isLeaf(actual));
  const members = (hasFields ? body : extras) as JsonObject | undefined;
  for (const key in members) put(marks, key, members[key]);
  if (!hasFields) marks.$value = body;
  // Under class-transformer, an object that closes a cycle is left out.
  return body === undefined ? body : marks;
}

function choosesClass(implied: JavaClass, actual: JavaClass, value: unknown): boolean {
  const isAlike = implied.kind === actual.kind && implied.definition.valueClass === actual.definition.valueClass;
  return isAlike && implied.runtimeClass(value) === actual;
}
