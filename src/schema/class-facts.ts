// The facts about a class that are stated in types and serializers, which are themselves built on classes.
import type { Format } from "../format.js";
import type { JavaClassDefinition } from "./java-class.js";
import type { SerializerSpec } from "./serializer.js";
import type { Type } from "./type.js";

declare module "./java-class.js" {
  interface JavaClassDefinition {
    /** The generic arguments that it gives its superclass. */
    superArguments?: (() => readonly Type[]) | undefined;
    /** The serializer that its declaration names. Only `register` overrides it. */
    serializer?: SerializerSpec | undefined;
    /** The serializer that `new Kryo()` has for it. */
    defaultSerializer?: ((format: Format) => SerializerSpec | undefined) | undefined;
  }
}

/** What a declaration says of a class of any kind. */
export type ClassFacts = Omit<JavaClassDefinition, "kind">;
