import { describe, KryoError } from "../src/errors.js";
import { type ClassDefinition, checkOptionNames, declareClass } from "../src/schema/define-class.js";
import type { BindCollectionOptions, BindMapOptions, BindOptions, FieldDefinition } from "../src/schema/field.js";
import type { Constructor } from "../src/schema/java-class.js";
import { captureOrigin } from "../src/schema/origin.js";
import type { SerializerSpec } from "../src/schema/serializer.js";
import { isTypeLike, type Type, type TypeLike } from "../src/schema/type.js";
import type { FieldDecorator, HookDecorator, TypedFieldDecorator } from "./field-check.js";
import { metadataOf, recordField, recordHook } from "./record-field.js";

export type { FieldDecorator, HookDecorator, TypedFieldDecorator };

/** The options of `@Field`. */
export type FieldOptions = Pick<FieldDefinition, "name" | "public" | "transient" | "synthetic">;

/** The options of `@Tag`. */
export type TagOptions = Pick<FieldDefinition, "name" | "annexed" | "public" | "transient" | "synthetic">;

/** Declares a class, so that every Kryo can write and read it. Fields without a decorator are transient. */
export function Serializable(options: ClassDefinition = {}): (target: Constructor, context?: unknown) => void {
  if (typeof options === "function") throw new KryoError("schema", "@Serializable needs parentheses: @Serializable().");
  const origin = captureOrigin();
  return (target, given) => {
    const context = given as ClassDecoratorContext | undefined;
    // Compilers rename a class that has standard decorators, but its context keeps the name from the source.
    const name = options.name ?? context?.name;
    const javaClass = declareClass(target, { ...options, name }, origin, metadataOf(target, context));
    context?.addInitializer?.(function () {
      javaClass.standFor(this);
    });
  };
}

/** Declares a field with Java's `@Tag`. It also serves the serializers that ignore tags. */
export function Tag<L extends TypeLike = Type<unknown, false>>(
  tag: number,
  type?: L,
  options?: TagOptions,
): TypedFieldDecorator<L>;
/** Declares a tagged field whose type `reflect-metadata` gives. */
export function Tag(tag: number, options: TagOptions): FieldDecorator;
export function Tag(tag: number, type?: TypeLike | TagOptions, options?: TagOptions): FieldDecorator {
  if (typeof tag !== "number") throw new KryoError("schema", "@Tag takes its number first, as in @Tag(1, t.string).");
  return recordField("Tag", {
    tag,
    ...typeAndOptions("@Tag", "name annexed public transient synthetic", type, options),
  });
}

/** Declares a field without a tag. The tagged serializer leaves it out. */
export function Field<L extends TypeLike = Type<unknown, false>>(
  type?: L,
  options?: FieldOptions,
): TypedFieldDecorator<L>;
/** Declares a field whose type `reflect-metadata` gives. */
export function Field(options: FieldOptions): FieldDecorator;
export function Field(type?: TypeLike | FieldOptions, options?: FieldOptions): FieldDecorator {
  needParentheses("@Field", options);
  return recordField("Field", typeAndOptions("@Field", "name public transient synthetic", type, options));
}

function typeAndOptions(
  decorator: string,
  known: string,
  first?: TypeLike | TagOptions,
  second?: TagOptions,
): FieldDefinition {
  const hasType = isTypeLike(first);
  const options = (hasType ? second : (first ?? second)) ?? {};
  if (!hasType) refuseNearType(decorator, options);
  checkOptionNames(options, known, decorator);
  return { ...options, type: hasType ? first : undefined };
}

/** Catches what is often passed in place of a type. */
function refuseNearType(decorator: string, argument: unknown): void {
  const isEnum = (object: object): boolean => Object.keys(object).some((key) => /^[A-Z\d]/.test(key));
  let instead: string | undefined;
  if (typeof argument === "string") instead = `t.${argument.toLowerCase().replace(/\W/g, "")}`;
  else if (Array.isArray(argument)) instead = "t.list(TheElement)";
  else if (typeof argument === "object" && isEnum(argument as object))
    instead = 't.enumValue(TheEnum) or t.enum("com.example.TheEnum", TheEnum)';
  if (instead)
    throw new KryoError("schema", `${decorator} takes a type such as ${instead}, not ${describe(argument)}.`);
}

/** Without parentheses, a decorator's factory is called with a field's context or name as its second argument. */
function needParentheses(decorator: string, second: unknown): void {
  if (typeof second === "string" || (second as DecoratorContext | undefined)?.kind !== undefined) {
    throw new KryoError("schema", `${decorator} needs parentheses, as in ${decorator}().`);
  }
}

/** The tagged serializer still reads this field but no longer writes it. Its tag stays taken. */
export function Deprecated(): FieldDecorator;
export function Deprecated(...misplaced: unknown[]): FieldDecorator {
  needParentheses("@Deprecated", misplaced[1]);
  return recordField("Deprecated", { deprecated: true });
}

/** The field is never null, so it needs no null marker. */
export function NotNull(): FieldDecorator;
export function NotNull(...misplaced: unknown[]): FieldDecorator {
  needParentheses("@NotNull", misplaced[1]);
  return recordField("NotNull", { notNull: true });
}

/** For the version serializer: the version of the class that added this field. */
export function Since(version: number): FieldDecorator {
  return recordField("Since", { since: version });
}

/** The field is written and read only by a Kryo that has `key`, or one of them, in its `context` option. */
export function Optional(key: string | readonly string[]): FieldDecorator {
  return recordField("Optional", { optional: key });
}

/** The method runs for each instance that was read, once all that the instance can reach is there. */
export function AfterRead(): HookDecorator;
export function AfterRead(...misplaced: unknown[]): HookDecorator {
  needParentheses("@AfterRead", misplaced[1]);
  return recordHook("AfterRead", "afterRead");
}

/** The method runs for each instance just before its fields are written. */
export function BeforeWrite(): HookDecorator;
export function BeforeWrite(...misplaced: unknown[]): HookDecorator {
  needParentheses("@BeforeWrite", misplaced[1]);
  return recordHook("BeforeWrite", "beforeWrite");
}

const BIND_OPTIONS = "serializer valueClass canBeNull variableLengthEncoding optimizePositive";

/** Java's `@Bind`: gives a field its own serializer, class or encoding. */
export function BindSerializer(serializer?: SerializerSpec | BindOptions, options: BindOptions = {}): FieldDecorator {
  const isOptions = typeof serializer === "object" && !["write", "kind", "wrapped"].some((key) => key in serializer);
  const bind = isOptions
    ? (serializer as BindOptions)
    : { serializer: serializer as SerializerSpec | undefined, ...options };
  checkOptionNames(bind, BIND_OPTIONS, "@BindSerializer");
  return recordField("BindSerializer", { bind });
}

/** Java's `@BindCollection`: says how the elements of a collection field are written. */
export function BindCollection(options: BindCollectionOptions = {}): FieldDecorator {
  checkOptionNames(options, "elementClass elementSerializer elementsCanBeNull", "@BindCollection");
  return recordField("BindCollection", { bindCollection: options });
}

/** Java's `@BindMap`: says how the keys and values of a map field are written. */
export function BindMap(options: BindMapOptions = {}): FieldDecorator {
  checkOptionNames(
    options,
    "keyClass keySerializer keysCanBeNull valueClass valueSerializer valuesCanBeNull",
    "@BindMap",
  );
  return recordField("BindMap", { bindMap: options });
}
