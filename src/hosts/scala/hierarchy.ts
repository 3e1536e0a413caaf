import {
  type ContainerKind,
  JavaClass,
  type JavaClassDefinition,
  PrimitiveClass,
  type Serializer,
} from "../../class-model.js";
import { chooseAmong } from "../support/families.js";
import { type HostClass, hostOnly, type Provision } from "../support/host-class.js";
import { ScalaContainer } from "./container.js";
import { traversable } from "./traversable.js";

/** The versions of Scala that chill is built for. */
export type ScalaVersion = "2.12" | "2.13";

/** The start of the names of the classes behind `asJava` and `asScala`. */
export const wrappersOf = (version: ScalaVersion): string =>
  `scala.collection.convert.${version === "2.12" ? "Wrappers" : "JavaCollectionWrappers"}$`;

/** What sets a collection class apart. By default it takes any size, and has chill's usual default serializer. */
export interface Facts extends Pick<JavaClassDefinition, "abstract" | "final" | "holds" | "expects"> {
  /** By default, its parent's. */
  kind?: ContainerKind;
  sizes?: readonly [number, number];
  serializer?: Serializer;
  provision?: Provision;
  byFields?: Serializer;
}

export const EMPTY = [0, 0] as const;
export const NOT_EMPTY = [1, 2 ** 31 - 1] as const;

/** Collects the collection classes of one version of Scala. Names are relative to `scala.collection`. */
export class Hierarchy {
  readonly is213: boolean;
  readonly classes: HostClass[] = [];
  readonly iterable = new JavaClass({
    name: "scala.collection.Iterable",
    kind: "abstract",
    expects: "an array, a Set or a Map",
  });
  readonly version: ScalaVersion;

  constructor(version: ScalaVersion) {
    this.version = version;
    this.is213 = version === "2.13";
    this.classes.push({ javaClass: this.iterable });
  }

  /** A trait that has no class of its own for new values. */
  trait(name: string, parent: JavaClass, kind?: ContainerKind): JavaClass {
    const javaClass = this.create(name, parent, { abstract: true, kind });
    this.classes.push({ javaClass });
    return javaClass;
  }

  /** A class that has instances. */
  concrete(
    name: string,
    parent: JavaClass,
    { serializer = traversable, provision = "default", byFields, ...facts }: Facts = {},
  ): JavaClass {
    const javaClass = this.create(name, parent, facts);
    this.classes.push({ javaClass, serializer, provision, byFields });
    return javaClass;
  }

  /** A type whose class depends on the value. `own` makes the head a class with instances too. */
  family(name: string, parent: JavaClass, members: (head: JavaClass) => readonly JavaClass[], own?: Facts): JavaClass {
    const head = own ? this.concrete(name, parent, own) : this.create(name, parent, {});
    if (!own) this.classes.push({ javaClass: head });
    chooseAmong(head, members(head));
    return head;
  }

  private create(
    name: string,
    parent: JavaClass,
    { sizes, kind = parent.kind as ContainerKind, ...facts }: Facts,
  ): JavaClass {
    const fullName = `scala.collection.${name}`;
    const defaultSerializer = hostOnly(
      `Scala ${this.version}'s ${fullName}`,
      `chill or Spark host for Scala ${this.version}`,
    );
    return new ScalaContainer(
      kind,
      { name: fullName, supertypes: () => [parent], defaultSerializer, ...facts },
      sizes && { sizes },
    );
  }
}

/** Scala's name for a primitive, such as `Int`. */
export const scalaNameOf = ({ primitiveName }: PrimitiveClass): string =>
  primitiveName[0].toUpperCase() + primitiveName.slice(1);
