// The implementations of Map.Entry. Kryo has no serializer for them, so they go by their fields.
import { JavaClass } from "../../schema/java-class.js";
import { registry } from "../../schema/registry.js";
import { t } from "../../schema/t.js";
import { type Infer, Type, type TypeLike } from "../../schema/type.js";
import { MapEntry } from "../../values/index.js";
import { jdkClass } from "./jdk-class.js";

/** A class of entries, whose arguments show in the type of its values. */
export type EntryType = {
  of<K extends TypeLike, V extends TypeLike>(key: K, value: V): Type<MapEntry<Infer<K>, Infer<V>>, false>;
} & Type<MapEntry, false>;

const typeParameters = ["K", "V"];
const [key, value] = [t.param("K"), t.param("V")];
const parent = registry.addBuiltIn(new JavaClass({ name: "java.util.Map$Entry", kind: "abstract", typeParameters }));

const entryClass = (name: string, final = false, links: Record<string, Type> = {}): EntryType =>
  jdkClass(`util.${name}`, MapEntry, undefined, {
    final,
    parent,
    typeParameters,
    layout: { fields: { key, value, ...links }, inPlace: true },
  }) as EntryType;

// It comes first, so that it is what a new MapEntry is written as.
const simple = entryClass("AbstractMap$SimpleEntry");
const node: EntryType = entryClass("HashMap$Node", false, { hash: t.int, next: t.ref(() => node, key, value) });

/** `Map.Entry` and its classes. */
export const entryTypes = {
  /** The interface `Map.Entry`. New values are written as `SimpleEntry`. */
  MapEntry: new Type({ javaClass: parent, implementation: simple.javaClass }) as EntryType,
  SimpleEntry: simple,
  SimpleImmutableEntry: entryClass("AbstractMap$SimpleImmutableEntry"),
  /** What `Map.entry` returns. */
  KeyValueHolder: entryClass("KeyValueHolder", true),
  /** What a HashMap's `entrySet` holds. Its values also have the properties `hash` and `next`. */
  HashMapNode: node,
};
