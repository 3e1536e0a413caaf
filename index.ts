export * from "./decorators/index.js";
export { KryoError, type KryoErrorCode, type KryoErrorDetails } from "./src/errors.js";
export type { CodecOptions, ReadResult, TypedCodec } from "./src/facade/codec.js";
export type { KryoOptions } from "./src/facade/options.js";
export type { Parcel } from "./src/facade/parcel.js";
export type { Format, Version } from "./src/format.js";
export type { UnregisteredClass } from "./src/graph/missing-id.js";
export type { CompiledCode, Limits } from "./src/graph/settings.js";
export {
  type ByteOrder,
  type ByteSink,
  type ByteSource,
  type Bytes,
  Input,
  InputChunked,
  Output,
  OutputChunked,
  type StreamKind,
  type StreamMode,
  type StreamOptions,
} from "./src/io/index.js";
export { Kryo, type Registrar } from "./src/kryo.js";
export type { DateType } from "./src/schema/date.js";
export { type ClassDefinition, type ClassOptions, defineClass } from "./src/schema/define-class.js";
export type { EnumOptions } from "./src/schema/define-enum.js";
export type { ObjectFields, ObjectOptions } from "./src/schema/define-object.js";
export type { BindCollectionOptions, BindMapOptions, BindOptions, FieldDefinition } from "./src/schema/field.js";
export type { JsonValue } from "./src/schema/json-class.js";
export { withClassesOf } from "./src/schema/memory-store.js";
export type {
  KryoCalls,
  KryoSerializable,
  Serializer,
  SerializerClass,
  SerializerKind,
  SerializerOptions,
  SerializerSpec,
  WrappingSerializer,
} from "./src/schema/serializer.js";
export {
  type AnyType,
  type BytesType,
  type LongType,
  type OptionalType,
  type PrimitiveType,
  t,
} from "./src/schema/t.js";
export { Box, type Conversion, type Infer, Type, type TypeLike } from "./src/schema/type.js";
export { CollectionSerializer, MapSerializer } from "./src/serializers/collections/configured.js";
export { type DeflateOptions, DeflateSerializer } from "./src/serializers/deflate.js";
export {
  type Externalizable,
  ExternalizableSerializer,
  type ObjectInput,
  type ObjectOutput,
} from "./src/serializers/externalizable.js";
export { java } from "./src/serializers/java.js";
export { ClosureSerializer, JavaSerializer } from "./src/serializers/jdk/jvm-only.js";
export { KeySetViewSerializer } from "./src/serializers/jdk/key-set-view.js";
export { withComparator } from "./src/serializers/jdk/objects.js";
export * from "./src/serializers/jdk/opt-in.js";
export {
  SynchronizedCollectionSerializers,
  UnmodifiableCollectionSerializers,
  type WrapperSerializers,
} from "./src/serializers/jdk/wrappers.js";
export * from "./src/streams/index.js";
export * from "./src/values/index.js";
