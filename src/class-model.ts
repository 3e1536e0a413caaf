// All that the adapters (hosts, JSON, streams, the command) may use of the model of classes and types. None of it
// knows of a Kryo or a graph: that is in internal.ts.
export { ANY, fieldType, instanceType, substitute } from "./schema/arguments.js";
export { ArrayClass, arrayNamed, arrayOf } from "./schema/array-class.js";
export { fieldsOf } from "./schema/class-fields.js";
export {
  classFor,
  findClass,
  mismatch,
  naturalClassOf,
  preferredClassOf,
  REGULAR_ENUM_SET_SIZE,
} from "./schema/classify.js";
export {
  ARRAY_LIST,
  COLLECTION,
  ContainerClass,
  type ContainerKind,
  type ContainerTraits,
  HASH_MAP,
  HASH_SET,
  jdkContainer,
  traitsOf,
} from "./schema/container-class.js";
export { DATE, dateOf } from "./schema/date.js";
export { classOfConstructor, DeclaredClass } from "./schema/declared-class.js";
export {
  type ClassDefinition,
  checkId,
  checkOptionNames,
  declaredClassOf,
  declaredFacts,
  defineClass,
} from "./schema/define-class.js";
export { ensureLabel, UnionClass } from "./schema/define-object.js";
export { EnumClass, enumOf } from "./schema/enum-class.js";
export { clearField, type Field, type FieldDefinition, fieldLabel, getField, put, setField } from "./schema/field.js";
export { hashCodeOf } from "./schema/hash-code.js";
export { hookOf } from "./schema/hooks.js";
export { type Builder, builderOf, cycleThroughCreate, zeroOf } from "./schema/instantiate.js";
export {
  type Constructor,
  isInstance,
  isPlainObject,
  JavaClass,
  type JavaClassDefinition,
  OBJECT,
  writesItself,
} from "./schema/java-class.js";
export { containerTypes, ENUM_SET } from "./schema/jdk-containers.js";
export { JSON_LONG, JSON_MEMBER, JSON_TYPE, JSON_VALUE, ViewClass } from "./schema/json-class.js";
export { AS_NUMBER, bigintOfLong } from "./schema/long-forms.js";
export { checkReadable, type Guard, lossOf } from "./schema/losses.js";
export {
  recallComparator,
  recallElements,
  recallHeader,
  recallKeys,
  recallMember,
  recallValue,
  rememberClass,
  rememberComparator,
  rememberElements,
  rememberEntries,
  rememberHeader,
  rememberMember,
  rememberType,
  storedMember,
} from "./schema/memory.js";
export { remember } from "./schema/memory-store.js";
export { fillFromStored, toStoredContainer, unboxMembers } from "./schema/plain-containers.js";
export {
  BOOLEAN,
  BYTE,
  CHAR,
  DOUBLE,
  FLOAT,
  INT,
  isInt,
  isLong,
  LONG,
  NUMBER,
  PRIMITIVES,
  PrimitiveClass,
  type PrimitiveName,
  SHORT,
  STRING,
  VOID,
} from "./schema/primitives.js";
export { registry } from "./schema/registry.js";
export {
  isForRecords,
  type KryoCalls,
  type Serializer,
  type SerializerKind,
  type SerializerOptions,
  type SerializerSpec,
} from "./schema/serializer.js";
export { t } from "./schema/t.js";
export { Box, type Conversion, type Infer, rawType, Type, type TypeLike, toType, unbox } from "./schema/type.js";
export { java } from "./serializers/java.js";
export { type Container, contentsOf, emptyContainer, fill } from "./serializers/jdk/contents.js";
export { jdkTypes } from "./serializers/jdk/index.js";
export { jdkClass, plain, readText } from "./serializers/jdk/jdk-class.js";
export { KeySetViewSerializer } from "./serializers/jdk/key-set-view.js";
export * as optInSerializers from "./serializers/jdk/opt-in.js";
export {
  AtomicBooleanSerializer,
  AtomicIntegerSerializer,
  AtomicLongSerializer,
  AtomicReferenceSerializer,
  PatternSerializer,
  TimestampSerializer,
  URISerializer,
  UUIDSerializer,
} from "./serializers/jdk/opt-in.js";
export * as timeParts from "./serializers/jdk/time-parts.js";
export { wrapperSerializer } from "./serializers/jdk/wrappers.js";
