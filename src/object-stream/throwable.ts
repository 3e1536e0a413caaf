import {
  type Constructor,
  containerTypes,
  DeclaredClass,
  type FieldDefinition,
  fieldsOf,
  type JavaClass,
  registry,
  rememberClass,
  t,
  toType,
} from "../class-model.js";
import { describe, KryoError, quote } from "../errors.js";
import { JDK_DESCRIPTORS } from "./jdk-descriptors.js";

export const THROWABLE = "java.lang.Throwable";

/** One frame of a Java stack. */
export class StackTraceElement {
  declaringClass: string;
  methodName: string;
  fileName: string | null;
  /** Negative if unknown, and -2 in a native method. */
  lineNumber: number;
  classLoaderName: string | null = null;
  moduleName: string | null = null;
  moduleVersion: string | null = null;
  /** Flags that tell Java which of the three before to leave out when it prints the frame. */
  format = 0;

  constructor(declaringClass = "", methodName = "", fileName: string | null = null, lineNumber = -1) {
    this.declaringClass = declaringClass;
    this.methodName = methodName;
    this.fileName = fileName;
    this.lineNumber = lineNumber;
  }

  /** Such as `com.acme.Shop.pay(Shop.java:42)`. */
  toString(): string {
    const { fileName, lineNumber } = this;
    const place = fileName === null ? "Unknown Source" : lineNumber < 0 ? fileName : `${fileName}:${lineNumber}`;
    return `${this.declaringClass}.${this.methodName}(${lineNumber === -2 ? "Native Method" : place})`;
  }
}

/** `java.lang.Throwable`: the record of a failure on a JVM. It is data, and no JavaScript Error. */
export class Throwable {
  message: string | null;
  cause: Throwable | null;
  stackTrace: StackTraceElement[] = [];
  suppressed: Throwable[] = [];

  constructor(message: string | null = null, cause: Throwable | null = null) {
    this.message = message;
    this.cause = cause;
    rememberClass(this.suppressed, containerTypes.EmptyList.javaClass);
  }

  /** Java's name for its class. */
  get className(): string {
    return toType(this.constructor as Constructor).javaClass.name;
  }

  /** The class and the message, as Java prints them. */
  toString(): string {
    return this.message === null ? this.className : `${this.className}: ${this.message}`;
  }
}

/** An exception whose base classes are not known, so that a field of any exception class may hold it. */
class UnplacedException extends DeclaredClass {
  override isAssignableTo(other: JavaClass): boolean {
    return super.isAssignableTo(other) || other.isAssignableTo(throwable);
  }
}

/** Describes a class that is none of the user's declarations, and so gives way to one of the same name. */
function library(javaClass: DeclaredClass, name: string, fields: Record<string, FieldDefinition> = {}): DeclaredClass {
  javaClass.definition = { ...javaClass.definition, name, abstract: false };
  javaClass.declared = true;
  for (const [property, field] of Object.entries(fields)) javaClass.recordedFields.set(property, field);
  return registry.claimValues(javaClass);
}

const text = { type: t.string };

const frame = library(new DeclaredClass(StackTraceElement), "java.lang.StackTraceElement", {
  declaringClass: text,
  methodName: text,
  fileName: text,
  lineNumber: { type: t.int },
  classLoaderName: text,
  moduleName: text,
  moduleVersion: text,
  format: { type: t.byte },
});
frame.definition.final = true;
registry.addBuiltIn(frame);

const throwable = registry.addBuiltIn(
  library(new DeclaredClass(Throwable), THROWABLE, {
    message: { type: t.string, name: "detailMessage" },
    cause: { type: Throwable },
    stackTrace: { type: t.array(StackTraceElement) },
    suppressed: { type: t.list(Throwable), name: "suppressedExceptions" },
  }),
);

function needsStream(name: string): never {
  throw new KryoError(
    "unsupported",
    `The fields of ${quote(name)} are not known here. Declare the class, or if Java gives exceptions a JavaSerializer, ` +
      "call kryo.addDefaultSerializer(Throwable, new JavaSerializer()).",
  );
}

/** A class without fields of its own for an exception that nothing declares. */
export function newExceptionClass(name: string, parent?: DeclaredClass): DeclaredClass {
  const valueClass = class extends ((parent ?? throwable).valueClass as typeof Throwable) {};
  const javaClass = library(parent ? new DeclaredClass(valueClass) : new UnplacedException(valueClass), name);
  Object.defineProperty(valueClass, "name", { value: javaClass.simpleName });
  // Kryo's field serializer would misread one that has fields which are not known here.
  if (JDK_DESCRIPTORS.get(name)?.fields.length !== fieldsOf(throwable).length)
    javaClass.definition.defaultSerializer = () => ({ write: () => needsStream(name), read: () => needsStream(name) });
  return javaClass;
}

for (const { name, parent } of JDK_DESCRIPTORS.values()) {
  if (parent?.extends(THROWABLE))
    registry.addBuiltIn(newExceptionClass(name, registry.builtIn(parent.name) as DeclaredClass));
}

registry.addFallback((name) => (/^javax?\.[\w.$]+(Exception|Error)$/.test(name) ? newExceptionClass(name) : undefined));

/**
 * The class of the Java exception with this name, such as `java.lang.IllegalStateException`: to make one, to extend, for
 * `instanceof`, or as a type. Any other name than the JDK's is from then on known to every Kryo as an exception.
 */
export function exceptionClass(name: string): typeof Throwable {
  const known = typeof name === "string" ? (registry.withName(name)[0] ?? registry.builtIn(name)) : null;
  if (known === null || (known && !(known instanceof DeclaredClass && known.isAssignableTo(throwable))))
    throw new KryoError("schema", `exceptionClass takes the Java name of an exception, not ${describe(name)}.`);
  const javaClass = known ?? newExceptionClass(name);
  if (registry.withName(name).length === 0) registry.addBuiltIn(javaClass);
  return javaClass.valueClass as typeof Throwable;
}
