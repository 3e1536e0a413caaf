import { isJdkName, type Shape } from "../jdk-types.js";
import {
  type ClassModel,
  type ClassRef,
  classRef,
  elementOf,
  mapType,
  OBJECT_REF,
  type TypeRef,
  UNBOUNDED,
} from "../model.js";
import type { Place, Problem } from "../problems.js";
import { isScalaBuiltIn, type ScalaType } from "../scala/types.js";
import type { Catalog, Target } from "./catalog.js";
import { ANY, call, type Expression, imported, JAVA, member, OBJECT_STREAM, T } from "./expression.js";

const SHORTHANDS = new Set(["List", "Set", "Map", "Collection"]);

/** The class being declared, and where in it a type is spelled. */
export interface Site {
  readonly catalog: Catalog;
  readonly owner: ClassModel;
  readonly place: Place;
  readonly problems: Problem[];
}

/** The `t.` type for a Java type. What cannot be mirrored is noted at the site, and stands as `t.any`. */
export function typeExpression(type: TypeRef, site: Site): Expression {
  switch (type.kind) {
    case "primitive":
      return primitive(type.name, site);
    case "array":
      return array(type.component, site);
    case "variable":
      return variable(type.name, site);
    case "wildcard": {
      const bound = typeExpression(type.bound, site);
      return bound === ANY ? ANY : call(T, type.direction, bound);
    }
    default: {
      const target = site.catalog.target(type.name);
      if (!target) reportMissing(type.name, site);
      const args = type.args.map((arg) => typeExpression(arg, site));
      return target ? classExpression(type, target, args, site) : ANY;
    }
  }
}

/** Notes a class that is neither among the files nor known. */
function reportMissing(name: string, { place, problems }: Site): void {
  const cures = `name a class of yours with --type '${name}=./module.js#Export', or, if the data holds only null there, use --type '${name}=null'`;
  const message =
    isJdkName(name) || isScalaBuiltIn(name)
      ? `${name} is not built in. Declare it by hand: ${cures}. If it is an interface, use --type '${name}=any', which would misread a final class.`
      : `Cannot find ${name}. Add its source, class file or jar with --classpath, ${cures}.`;
  problems.push({ place, message, missing: name });
}

function primitive(name: string, { catalog }: Site): Expression {
  const { long = "bigint" } = catalog.options;
  if (name !== "long" || long === "bigint") return member(T, name);
  return member(member(T, name), long === "number" ? "asNumber" : "asLong");
}

function array(component: TypeRef, site: Site): Expression {
  if (component.kind === "primitive") {
    return component.name === "byte" ? member(T, "bytes") : call(T, "array", member(T, component.name));
  }
  const element = elementOf(component);
  const erased = element.kind === "variable" ? boundOf(element.name, site.owner) : element;
  const target = erased?.kind === "class" ? site.catalog.target(erased.name) : undefined;
  if (erased && target?.kind === "null") return typeExpression(erased, site);
  const isNameless =
    target?.kind === "open" || target?.kind === "family" || (target?.kind === "scala" && !target.exact);
  if (erased?.kind === "class" && isNameless) {
    // Such a type has no name of its own here, and an array's class is written by its element's name.
    const message = `An array of ${erased.name} cannot be declared here. Write ${site.owner.name} by hand and name it with --type, or leave it out with --exclude.`;
    site.problems.push({ place: site.place, message });
  }
  return call(T, "array", typeExpression(component, site));
}

function variable(name: string, site: Site): Expression {
  const bound = boundOf(name, site.owner);
  if (!bound) {
    const message = `${name} is a type parameter of a class around ${site.owner.name}, which cannot be declared here. Make the class static with its own parameter, or leave it out with --exclude.`;
    site.problems.push({ place: site.place, message });
    return ANY;
  }
  // A bound may mention the variable itself.
  const finite = mapType(bound, (named) => (named.kind === "variable" ? UNBOUNDED : named));
  const saysNothing = finite.kind === "class" && finite.args.every((arg) => arg === UNBOUNDED);
  const expression = typeExpression(saysNothing ? classRef(finite.name) : finite, site);
  return call(T, "param", name, expression === ANY ? undefined : expression);
}

/** What a class's own type parameter erases to, through any others that bound it. */
function boundOf(name: string, { typeParameters }: ClassModel): TypeRef | undefined {
  let bound: TypeRef | undefined = { kind: "variable", name };
  for (let steps = 0; bound?.kind === "variable"; steps++) {
    const wanted: string = bound.name;
    bound = steps > typeParameters.length ? OBJECT_REF : typeParameters.find((each) => each.name === wanted)?.bound;
  }
  return bound;
}

function classExpression({ name }: ClassRef, target: Target, args: Expression[], site: Site): Expression {
  const withArguments = (raw: Expression): Expression => (args.length > 0 ? call(raw, "of", ...args) : raw);
  switch (target.kind) {
    case "basic":
      return target.member === "any" ? ANY : member(T, target.member);
    case "wrapper":
      return call(T, "boxed", primitive(target.primitive, site));
    case "named":
      if (target.shape && SHORTHANDS.has(target.member) && args.length > 0) return container(target.shape, args);
      return withArguments(member(JAVA, target.member));
    case "family":
      return container(target.shape, args, target.implementation);
    case "open":
      // Java hands the arguments of an Iterable<String> to whatever the field holds.
      return withArguments(ANY);
    case "stream":
    case "exception":
      return streamType(name, target);
    case "scala":
      return scalaExpression(target, args, site);
    case "null":
      return { kind: "onlyNull", reason: nullReason(name, site) };
    case "import":
      return call(T, "ref", { kind: "lazy", value: target }, ...args);
    default: {
      const form = site.catalog.formOf(target.model);
      const declared: Expression =
        form === "object" ? member({ kind: "declared", name }, "type") : { kind: "declared", name };
      const comesFirst = form === "enum" || form === "interface" || form === "enumeration";
      return comesFirst ? withArguments(declared) : call(T, "ref", { kind: "lazy", value: declared }, ...args);
    }
  }
}

/** A type of `kryo-ts/object-stream`. That of an exception is also a class to extend. */
export function streamType(name: string, target: Target): Expression {
  if (target.kind !== "stream") return call(imported("exceptionClass", OBJECT_STREAM), undefined, name);
  const [exported = "", inside] = target.member.split(".");
  return inside === undefined ? imported(exported, OBJECT_STREAM) : member(imported(exported, OBJECT_STREAM), inside);
}

function scalaExpression({ member: path, arity }: ScalaType, args: Expression[], site: Site): Expression {
  const builder = member(scalaLibrary(site), path);
  return arity === 0 ? builder : call(builder, undefined, ...Array.from({ length: arity }, (_, at) => args[at] ?? ANY));
}

/** The types of the version of Scala that the classes were compiled for. */
export function scalaLibrary({ catalog, problems }: Site): Expression {
  const message =
    "No case class shows the version of Scala, so it is taken to be 2.13. If it is 2.12, give --scala 2.12.";
  if (catalog.scalaVersion === undefined) problems.push({ message, warning: true });
  return catalog.scala;
}

function nullReason(name: string, { catalog, place, problems }: Site): string {
  if (catalog.standIns.get(name) === "any") {
    const message = `${name} is final, so --type '${name}=any' would misread it. Only null is accepted in its place. Leave the option out, or say '${name}=null'.`;
    problems.push({ place, message, warning: true });
  }
  return `${name} is not mirrored, so only null can stand for it. Mirror it with --root, or name a class of yours with --type.`;
}

function container(shape: Shape, [first = ANY, second = ANY]: Expression[], implementation?: string): Expression {
  const chosen = implementation === undefined ? undefined : member(JAVA, implementation);
  return call(T, shape, first, shape === "map" ? second : undefined, chosen);
}
