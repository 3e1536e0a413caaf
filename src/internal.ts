// All that the adapters (hosts, JSON, streams, the command) may use of the engine. class-model.ts has the facts about
// classes and types. Users can import neither.
import { type CompiledModule, compileAhead } from "./facade/ahead-of-time.js";
import type { Session } from "./facade/session.js";
import type { Sessions } from "./facade/sessions.js";
import type { ClassTable } from "./graph/class-table.js";
import { Generics } from "./graph/generics.js";
import type { ReadObserver } from "./graph/observer.js";
import { readSlot } from "./graph/walker.js";
import type { Input } from "./io/index.js";
import type { Kryo } from "./kryo.js";
import type { JavaClass } from "./schema/java-class.js";
import type { KryoCalls, SerializerSpec } from "./schema/serializer.js";
import type { Type } from "./schema/type.js";
import { chosenSerializer } from "./serializers/choose.js";

export { attempt, type CodecOptions, type ReadResult, type TypedCodec } from "./facade/codec.js";
export type { KryoOptions } from "./facade/options.js";
export { isStackOverflow, Trail } from "./graph/failure.js";
export { runtimeHeap } from "./graph/heap.js";
export { MemoryGuard } from "./graph/memory-guard.js";
export { type ReadObserver, SkippedField } from "./graph/observer.js";
export { checkRetyped, hasArguments, type RetypedReference } from "./graph/retyped.js";
export { overLimit, type Settings } from "./graph/settings.js";
export { keepSkippedField, ON_SKIP } from "./graph/skipped.js";
export { usualSerializer } from "./serializers/choose.js";
export { distinctKey } from "./serializers/collections/keys.js";
export { countCopies, settingsOf } from "./serializers/current-graph.js";
export { type NestedSerializer, nested, type Steps } from "./serializers/nested.js";
export { fieldsFor } from "./serializers/objects/fields.js";
export { checkTags } from "./serializers/objects/tagged.js";
export { checkSerializer, isBuiltIn, type ResolvedOptions, resolveOptions } from "./serializers/options.js";

const sessionsOf = (kryo: KryoCalls): Sessions => (kryo as Kryo).sessions;

/** Only a serializer's Kryo has one. */
const sessionOf = (kryo: KryoCalls): Session => sessionsOf(kryo).current as Session;

/** The ids, names and serializers that classes have on a Kryo. */
export function classTableOf(kryo: KryoCalls): ClassTable {
  return sessionsOf(kryo).table;
}

/** The serializer that a class has on a Kryo, unless that is just the usual one for its kind. */
export function serializerOf(kryo: KryoCalls, javaClass: JavaClass): SerializerSpec | undefined {
  return chosenSerializer(classTableOf(kryo), javaClass, kryo.format);
}

/** The code that a Kryo would generate for all declared classes, as a module. */
export function compiledModuleOf(kryo: KryoCalls): CompiledModule {
  return compileAhead(sessionsOf(kryo));
}

/** Has `observer` watch every read of `kryo` from now on. */
export function observe(kryo: KryoCalls, observer: ReadObserver | undefined): void {
  sessionsOf(kryo).observe(observer);
}

/**
 * For a serializer: `readClassAndObject` where Java knows these generic arguments, as it does for a field. An observer
 * is not told of a new slot. A nested serializer yields it.
 */
export function readField(kryo: KryoCalls, input: Input, type: Type, args?: readonly JavaClass[]): unknown {
  const generics = new Generics(
    args?.map((javaClass) => ({ javaClass })),
    new Map(),
  );
  return sessionsOf(kryo).finish(kryo, readSlot(sessionOf(kryo).engine.open({ type, generics }), input));
}

/** For a serializer that tries to read some bytes. If that fails, it calls the result with them to go on without. */
export function startAttempt(kryo: KryoCalls): (skipped: Uint8Array) => void {
  const { graph } = sessionOf(kryo);
  const { depth, references } = graph;
  const { count } = references;
  return (skipped) => {
    graph.depth = depth;
    graph.skip(skipped, count);
  };
}
