// Which class of this side each node of a stream is an instance of.

import {
  arrayNamed,
  DeclaredClass,
  EnumClass,
  enumOf,
  type JavaClass,
  type KryoCalls,
  REGULAR_ENUM_SET_SIZE,
  registry,
} from "../class-model.js";
import { KryoError, quote } from "../errors.js";
import { classTableOf } from "../internal.js";
import { immutableClass } from "./containers.js";
import { checkJdkForm } from "./describe.js";
import type { ClassDescriptor } from "./descriptor.js";
import { JDK_DESCRIPTORS } from "./jdk-descriptors.js";
import {
  ClassNode,
  type DescribedNode,
  damaged,
  EnumNode,
  malformed,
  type ObjectNode,
  type StreamNode,
} from "./nodes.js";
import { containerForm, isContainer, ownCodeRefused, unsupportedClass } from "./shapes.js";
import { newExceptionClass, THROWABLE } from "./throwable.js";
import { viewClassName } from "./views.js";

/** A class costs far more than the few bytes that name it. */
const MOST_UNDECLARED_EXCEPTIONS = 1000;

/** Finds the classes of one stream. It makes none but the exceptions that nothing declares. */
export class StreamClasses {
  private readonly kryo: KryoCalls;
  private readonly standIn: ((className: string) => JavaClass) | undefined;
  private readonly found = new Map<string, JavaClass>();
  private undeclaredExceptions = 0;

  /** With `standIn`, a class that is not declared is no error. */
  constructor(kryo: KryoCalls, standIn?: (className: string) => JavaClass) {
    this.kryo = kryo;
    this.standIn = standIn;
  }

  /** Has a name stand for the class that Kryo has already found for it. */
  expect(javaClass: JavaClass): void {
    if (javaClass instanceof DeclaredClass) this.found.set(javaClass.name, javaClass);
  }

  /** Refuses a class with its own `writeObject` before its data can be misread, unless it is known. */
  checkExtra({ name }: ClassDescriptor): void {
    if (!JDK_DESCRIPTORS.has(name) && !this.find(name)) throw ownCodeRefused(name);
  }

  ofArray({ descriptor: { name } }: DescribedNode): JavaClass {
    const found = arrayNamed(name, (element) => this.find(element) ?? this.undeclared(element));
    if (found) return found;
    throw malformed(`${quote(name)} is no class of arrays.`);
  }

  ofEnum(node: StreamNode | null | undefined, owner: StreamNode): EnumClass {
    if (node !== owner && !(node instanceof ClassNode)) throw damaged(owner);
    const { name } = (node as DescribedNode).descriptor;
    if (this.standIn && !this.find(name)) {
      const constants = node instanceof EnumNode ? [[node.constant.text, node.constant.text] as const] : [];
      return new EnumClass({ name }, constants);
    }
    const enumClass = enumOf(this.find(name) ?? this.undeclared(name));
    if (enumClass) return enumClass;
    throw new KryoError("wrong-type", `${quote(name)} is an enum in the data. Declare it with t.enum.`);
  }

  /** For any object but the leaves. */
  ofObject(node: ObjectNode): JavaClass {
    const { descriptor } = node;
    const { name } = descriptor;
    const jdk = descriptor.lineage.findLast((level) => JDK_DESCRIPTORS.has(level.name));
    if (name === "java.util.CollSer" || name === "java.util.EnumSet$SerializationProxy") {
      checkJdkForm(descriptor);
      if (name === "java.util.CollSer") return immutableClass(node);
      const isJumbo = this.ofEnum(node.get("elementType"), node).constants.length > REGULAR_ENUM_SET_SIZE;
      return registry.builtIn(`java.util.${isJumbo ? "Jumbo" : "Regular"}EnumSet`) as JavaClass;
    }
    const javaClass =
      this.find(name) ?? (descriptor.extends(THROWABLE) ? this.exception(descriptor) : this.undeclared(name));
    if (javaClass.kind === "object" || javaClass.definition.placeholder) return javaClass;
    const form = isContainer(javaClass) ? containerForm(javaClass) : undefined;
    if (jdk === undefined || !(form || javaClass.definition.standIn)) throw unsupportedClass(name);
    checkJdkForm(jdk);
    if (form && form.descriptor.name !== jdk.name) {
      throw new KryoError("wrong-type", `${quote(name)} is a ${jdk.name} in the data. Declare it as Java does.`);
    }
    return form && jdk === descriptor ? (registry.builtIn(viewClassName(node)) as JavaClass) : javaClass;
  }

  private find(name: string): JavaClass | undefined {
    const javaClass = this.found.get(name) ?? classTableOf(this.kryo).withName(name);
    if (javaClass === undefined || javaClass.definition.placeholder) return undefined;
    if (!this.found.has(name) && javaClass instanceof DeclaredClass && /^javax?\./.test(name)) this.countException();
    this.found.set(name, javaClass);
    return javaClass;
  }

  private exception({ name, lineage }: ClassDescriptor): JavaClass {
    this.countException();
    const bases = lineage.slice(0, -1).map((level) => this.find(level.name));
    const base = bases.findLast((each) => each instanceof DeclaredClass && each.kind === "object");
    const javaClass = newExceptionClass(name, base as DeclaredClass | undefined);
    this.found.set(name, javaClass);
    return javaClass;
  }

  private countException(): void {
    if (++this.undeclaredExceptions <= MOST_UNDECLARED_EXCEPTIONS) return;
    throw new KryoError("limit", `It names over ${MOST_UNDECLARED_EXCEPTIONS} classes of exceptions. Split the value.`);
  }

  private undeclared(name: string): JavaClass {
    if (name.startsWith("java.")) throw unsupportedClass(name);
    if (this.standIn) return this.standIn(name);
    const cure = "Import the module that declares it, or generate one with `kryo-ts mirror`.";
    throw new KryoError("unknown-class", `The class ${quote(name)} is not declared. ${cure}`);
  }
}
