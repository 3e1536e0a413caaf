import { optInSerializers, type SerializerOptions } from "../../class-model.js";
import { jdkContainer, jdkType } from "../jdk-types.js";
import { ANNOTATIONS, builtInSubject, kryoName, NO_SERIALIZER, SELF_WRITING, SERIALIZER_KINDS } from "../kryo-names.js";
import { type Annotation, classRef, type TypeRef } from "../model.js";
import { parseExport } from "../options.js";
import { type Expression, imported, OBJECT_STREAM, optionsOf } from "./expression.js";
import type { Site } from "./types.js";

const PORT = "=./module.js#Export'";

/** The serializer that the class at `site` has of its own, in the order in which Kryo looks for one. */
export function classSerializer(site: Site): Expression | undefined {
  const { catalog, owner, place, problems } = site;
  const given = catalog.serializers.get(owner.name);
  if (given !== undefined) return givenSerializer(given);
  const { values } = owner.annotations.find(({ name }) => kryoName(name) === ANNOTATIONS.defaultSerializer) ?? {};
  if (values) return namedSerializer(values.value, values.serializerFactory, classRef(owner.name), site);
  const form = catalog.formOf(owner);
  if (!owner.abstract && catalog.library.lineage(owner.name).some((name) => kryoName(name) === SELF_WRITING)) {
    const cure = `its write and read methods to a serializer, and give --serializer '${owner.name}${PORT}.`;
    // From Kryo 5 the serializers of enums and containers come first.
    const message =
      form === "class"
        ? `${owner.name} writes itself (KryoSerializable). Port ${cure}`
        : `${owner.name} is mirrored as Kryo 5 writes it. Before 5 it writes itself (KryoSerializable): then port ${cure}`;
    problems.push({ place, message, warning: form !== "class" });
  }
  if (form !== "class") return undefined;
  return owner.kind === "record" ? "record" : undefined;
}

/** The twin of the serializer, or its factory, that an annotation names for values of `subject`. */
export function namedSerializer(
  serializer: Annotation["values"][string] | undefined,
  factory: Annotation["values"][string] | undefined,
  subject: TypeRef | undefined,
  site: Site,
): Expression | undefined {
  const name = [factory, serializer]
    .map((value) => (typeof value === "object" && value.kind === "class" ? value.name : undefined))
    .find((candidate) => candidate !== undefined && !NO_SERIALIZER.has(kryoName(candidate) ?? ""));
  if (name === undefined) return undefined;
  const given = site.catalog.serializers.get(name);
  if (given !== undefined) return givenSerializer(given);
  const kind = SERIALIZER_KINDS.get(kryoName(name) ?? "");
  if (kind) return kind;
  const { place, problems } = site;
  const builtIn = builtInSubject(name);
  if (builtIn && `${builtIn}Serializer` in optInSerializers) return imported(`${builtIn}Serializer`);
  if (subject && builtIn === defaultSubject(subject, site)) return "default";
  if (kryoName(name) === "serializers.JavaSerializer") return imported("JavaSerializer", OBJECT_STREAM);
  const message =
    kryoName(name) === "serializers.BeanSerializer"
      ? `BeanSerializer goes by getters and setters, which are not mirrored. If they match the fields in name and type, give --serializer ${name}=bean.`
      : `The serializer ${name} needs porting. Write it in TypeScript, and give --serializer '${name}${PORT}.`;
  problems.push({ place, message });
  return undefined;
}

function givenSerializer(given: string | SerializerOptions): Expression {
  if (typeof given !== "string") return { kind: "options", options: optionsOf({ ...given }) };
  const exported = parseExport(given);
  return exported ? { kind: "import", ...exported } : given;
}

/** What Kryo's default serializer for a type is called, without `Serializer`. */
function defaultSubject(type: TypeRef, site: Site): string {
  const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
  if (type.kind === "primitive") return capitalized(type.name);
  if (type.kind === "array") {
    const { component } = type;
    const hasOwn =
      component.kind === "primitive" || (component.kind === "class" && component.name === "java.lang.String");
    return `${hasOwn ? defaultSubject(component, site) : "Object"}Array`;
  }
  if (type.kind !== "class") return "";
  const known = jdkType(type.name);
  if (!known) return site.catalog.mirrored(type.name)?.kind === "enum" ? "Enum" : "";
  if (known.kind === "wrapper") return capitalized(known.primitive);
  const simple = type.name.slice(type.name.lastIndexOf(".") + 1);
  if (/^(ArrayList|LinkedList|HashSet|LinkedHashSet|HashMap|LinkedHashMap)$/.test(simple)) {
    return jdkContainer(type.name)?.shape === "map" ? "Map" : "Collection";
  }
  // A field that is declared as an interface may hold a class that has another default.
  return jdkContainer(type.name) && known.kind === "named" && known.javaClass.abstract ? "" : simple;
}
