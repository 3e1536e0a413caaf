import { isJdkClass, isJdkName, jdkContainer, plainBase } from "../jdk-types.js";
import { kryoName } from "../kryo-names.js";
import { type ClassModel, type ClassRef, classRef } from "../model.js";
import type { Problem } from "../problems.js";
import { isScalaBuiltIn } from "../scala/types.js";
import type { Catalog, Form } from "./catalog.js";
import {
  call,
  type Expression,
  JAVA,
  listOf,
  member,
  OBJECT_STREAM,
  type Options,
  objectOf,
  optionsOf,
  T,
} from "./expression.js";
import { declareFields, type FieldDeclaration } from "./fields.js";
import { serialVersionOf } from "./serial-version.js";
import { classSerializer } from "./serializers.js";
import { type Site, scalaLibrary, streamType, typeExpression } from "./types.js";

/** A Java class, enum or interface as it is declared here. */
export interface Declaration {
  readonly form: Form;
  readonly model: ClassModel;
  /** What a class extends, what a container is a subclass of, or the library that declares one of Scala's objects. */
  readonly parent: Expression | undefined;
  /** The options of `@Serializable`, `t.enum`, `t.subclass` or `t.interface`. */
  readonly options: Options;
  readonly fields: readonly FieldDeclaration[];
  readonly problems: readonly Problem[];
}

/** Every container is one of these already, by its kind. */
const ROOT_CONTAINERS = new Set(["Collection", "List", "Set", "Map"]);

export function declare(model: ClassModel, catalog: Catalog): Declaration {
  const form = catalog.formOf(model);
  const problems = model.problems.filter(({ aboutFields }) => form === "class" || !aboutFields);
  const site: Site = { catalog, owner: model, place: model.place, problems };
  const base = { form, model, parent: undefined, fields: [], problems };
  if (form === "interface") return { ...base, options: optionsOf({ extends: supertypes(model.interfaces, site) }) };
  if (form === "object" || form === "enumeration") {
    return {
      ...base,
      parent: scalaLibrary(site),
      options: form === "object" ? objectOptions(site) : enumerationOptions(site),
    };
  }

  const own = { id: catalog.ids.get(model.name), serializer: classSerializer(site) };
  if (form === "enum") {
    const options = { ...own, implements: supertypes(model.interfaces, site), bodies: bodiesOf(model) };
    return { ...base, options: optionsOf(options) };
  }
  const { parent, args, others } = form === "container" ? containerParent(site) : classParent(site, own.serializer);
  const options = optionsOf({
    name: form === "class" ? model.name : undefined,
    ...own,
    final: model.final || (model.kind === "record" && own.serializer !== "record") || undefined,
    abstract: model.abstract || undefined,
    implements: supertypes([...others, ...model.interfaces], site),
    typeParameters: listOf(model.typeParameters.map(({ name }) => name)),
    superArguments: listOf(args.map((arg) => typeExpression(arg, site))),
    serialVersionUID: serialVersionOf(model, catalog),
    construct: form === "class" && canSkipConstructor(site) ? false : undefined,
  });
  return { ...base, parent, options, fields: form === "class" ? declareFields(site) : [] };
}

/** The call that declares anything but a class. */
export function declaringCall({ form, model, parent, options }: Declaration): ReturnType<typeof call> {
  if (form === "container") return call(T, "subclass", parent, model.name, objectOf(options));
  if (form === "object") return call(parent as Expression, form, model.name, objectOf(options));
  if (form === "enumeration") {
    const isCounted = [...options.values()].every((id, index) => id === index);
    return call(parent as Expression, form, model.name, isCounted ? listOf([...options.keys()]) : objectOf(options));
  }
  const constants: Expression = { kind: "list", items: model.enumConstants.map(({ name }) => name) };
  return call(T, form, model.name, form === "enum" ? constants : undefined, objectOf(options));
}

/** chill writes nothing of an object but its class, so its superclass only says where it fits. */
function objectOptions(site: Site): Options {
  const { catalog, owner } = site;
  const parent = owner.superclass && catalog.mirrored(owner.superclass.name);
  return optionsOf({
    id: catalog.ids.get(owner.name),
    extends: parent && { kind: "declared", name: parent.name },
    implements: supertypes(owner.interfaces, site),
  });
}

/** The id of each value. */
function enumerationOptions({ owner, place, problems }: Site): Options {
  const message = `Not each value of ${owner.name} is a plain \`val Name = Value\`. Declare it by hand with scala.enumeration, and give --type '${owner.name}=./module.js#Export'.`;
  if (!owner.scala?.values) problems.push({ place, message });
  return new Map(owner.scala?.values);
}

interface Parentage {
  readonly parent?: Expression | undefined;
  readonly args: ClassRef["args"];
  /** A superclass that only says where instances fit, as an interface does. */
  readonly others: readonly ClassRef[];
}

function classParent(site: Site, serializer: Expression | undefined): Parentage {
  const { catalog, owner, place, problems } = site;
  const { superclass } = owner;
  if (!superclass) return { args: [], others: [] };
  const { name, args } = superclass;
  const target = catalog.target(name);
  if (target?.kind === "import") return { parent: target, args, others: [] };
  if (target?.kind === "exception") {
    const message = `${name} is taken to add no field to Throwable. If it does, ${owner.name} is right only under Java's own serialization.`;
    if (!isJdkClass(name)) problems.push({ place, message, warning: true });
    return { parent: streamType(name, target), args: [], others: [] };
  }
  if (target?.kind === "mirrored" && catalog.formOf(target.model) === "class") {
    return { parent: { kind: "declared", name }, args, others: [] };
  }
  const isPorted =
    typeof serializer === "object" && serializer?.kind === "import" && serializer.module !== OBJECT_STREAM;
  const hidden = target?.kind === "open" && catalog.standIns.get(name) ? fieldAbove(name, catalog) : undefined;
  if (!isPorted && hidden) {
    const message = `--type '${name}=any' drops the field ${hidden}, which Kryo writes for ${owner.name}. Leave the option out.`;
    problems.push({ place, message, warning: true });
  }
  if (!isPorted && !plainBase(name) && target?.kind !== "open") {
    const message =
      target || isJdkName(name) || isScalaBuiltIn(name)
        ? `${owner.name} extends ${name}, whose state cannot be mirrored. Port the serializer that Java uses for it and give --serializer '${owner.name}=./module.js#Export', or leave it out with --exclude.`
        : `Cannot find ${name}, the superclass of ${owner.name}. Add its source, class file or jar with --classpath, or, if it has no fields, use --type '${name}=any'.`;
    problems.push({ place, message, missing: target ? undefined : name });
  }
  return { args: [], others: target ? [superclass] : [] };
}

/** A field that Kryo writes, of a class or of those that it extends. */
function fieldAbove(name: string, { library }: Catalog): string | undefined {
  const fields = library.lineage(name).flatMap((each) => library.model(each)?.fields ?? []);
  return fields.find(({ transient, synthetic }) => !transient && !synthetic)?.name;
}

function containerParent({ catalog, owner }: Site): Parentage {
  const { superclass } = owner;
  const above = superclass && catalog.mirrored(superclass.name);
  if (superclass && above && catalog.formOf(above) === "container") {
    return { parent: { kind: "declared", name: above.name }, args: superclass.args, others: [] };
  }
  const { name, args } = catalog.containerOf(owner) as ClassRef;
  const base = jdkContainer(name);
  return {
    parent: member(JAVA, !base || base.shape === "collection" ? "List" : base.member),
    args,
    others: above ? [classRef(above.name)] : [],
  };
}

/** The supertypes that a field here can be declared as. */
function supertypes(types: readonly ClassRef[], { catalog, owner, place, problems }: Site): Expression | undefined {
  const isContainer = catalog.formOf(owner) === "container";
  const expressions = types.flatMap(({ name }): Expression[] => {
    const target = catalog.target(name);
    if (target?.kind === "import") return [target];
    if (target?.kind === "mirrored") return [{ kind: "declared", name }];
    const base = jdkContainer(name)?.member;
    if (base) return isContainer && ROOT_CONTAINERS.has(base) ? [] : [member(JAVA, base)];
    if (target?.kind === "named") return target.javaClass.definition.open ? [] : [member(JAVA, target.member)];
    if (name.startsWith("scala.collection.") && owner.kind !== "interface") {
      const message = `${owner.name} is a Scala collection, for which chill may have a serializer. Declare it by hand and name it with --type, or leave it out with --exclude.`;
      problems.push({ place, message });
      return [];
    }
    // Libraries use the packages of `javax` too.
    const isHarmless = isJdkName(name) && !/^javax\..*(Collection|List|Set|Map|Bindings)$/.test(name);
    if (!target && !isHarmless && !kryoName(name)) {
      const message = `Cannot find the interface ${name}. It is left out, which is right unless it extends Collection, Map or KryoSerializable. Add it with --classpath, or confirm with --type '${name}=any'.`;
      problems.push({ place, message, warning: true, missing: name });
    }
    return [];
  });
  return listOf(expressions);
}

/** A mirrored constructor only sets zeros, as reading does without it. One written by hand may do more. */
function canSkipConstructor({ catalog, owner }: Site): boolean {
  const top = (catalog.ancestorsOf(owner).at(-1) ?? owner).superclass;
  const above = top && catalog.target(top.name)?.kind;
  return !catalog.options.construct && !owner.abstract && above !== "import" && above !== "exception";
}

function bodiesOf({ enumConstants }: ClassModel): Expression | undefined {
  const bodies = enumConstants.flatMap(({ name, body }) => (body === undefined ? [] : [[name, body] as const]));
  const areInOrder = bodies.every(([, body], index) => body === index + 1);
  return areInOrder ? listOf(bodies.map(([name]) => name)) : objectOf(new Map(bodies));
}
