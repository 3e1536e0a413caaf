import { isEmptyBase, isJdkName, jdkContainer } from "../jdk-types.js";
import { kryoName } from "../kryo-names.js";
import { type ClassModel, type ClassRef, classRef } from "../model.js";
import type { Problem } from "../problems.js";
import type { Catalog, Form } from "./catalog.js";
import { call, type Expression, JAVA, listOf, member, type Options, objectOf, optionsOf, T } from "./expression.js";
import { declareFields, type FieldDeclaration } from "./fields.js";
import { classSerializer } from "./serializers.js";
import { type Site, typeExpression } from "./types.js";

/** A Java class, enum or interface as it is declared here. */
export interface Declaration {
  readonly form: Form;
  readonly model: ClassModel;
  /** What a class extends, or a container is a subclass of. */
  readonly parent: Expression | undefined;
  /** The options of `@Serializable`, `t.enum`, `t.subclass` or `t.interface`. */
  readonly options: Options;
  readonly fields: readonly FieldDeclaration[];
  readonly problems: readonly Problem[];
}

/** Every container is one of these already, by its kind. */
const ROOT_CONTAINERS = new Set(["Collection", "List", "Set", "Map"]);

export function declare(model: ClassModel, catalog: Catalog): Declaration {
  const site: Site = { catalog, owner: model, place: model.place, problems: [...model.problems] };
  const form = catalog.formOf(model);
  const base = { form, model, parent: undefined, fields: [], problems: site.problems };
  if (form === "interface") return { ...base, options: optionsOf({ extends: supertypes(model.interfaces, site) }) };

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
    construct: form === "class" && canSkipConstructor(site) ? false : undefined,
  });
  return { ...base, parent, options, fields: form === "class" ? declareFields(site) : [] };
}

/** The call that declares anything but a class. */
export function declaringCall({ form, model, parent, options }: Declaration): ReturnType<typeof call> {
  if (form === "container") return call(T, "subclass", parent, model.name, objectOf(options));
  const constants: Expression = { kind: "list", items: model.enumConstants.map(({ name }) => name) };
  return call(T, form, model.name, form === "enum" ? constants : undefined, objectOf(options));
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
  if (target?.kind === "mirrored" && catalog.formOf(target.model) === "class") {
    return { parent: { kind: "declared", name }, args, others: [] };
  }
  const isPorted = typeof serializer === "object" && serializer.kind === "import";
  if (!isPorted && !isEmptyBase(name) && target?.kind !== "open") {
    const message =
      target || isJdkName(name)
        ? `${owner.name} extends ${name}, whose state cannot be mirrored. Port the serializer that Java uses for it and give --serializer '${owner.name}=./module.js#Export', or leave it out with --exclude.`
        : `Cannot find ${name}, the superclass of ${owner.name}. Add its source, class file or jar with --classpath, or, if it has no fields, use --type '${name}=any'.`;
    problems.push({ place, message, missing: target ? undefined : name });
  }
  return { args: [], others: target ? [superclass] : [] };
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
    if (!target && !isJdkName(name) && !kryoName(name)) {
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
  return !catalog.options.construct && !owner.abstract && (!top || catalog.target(top.name)?.kind !== "import");
}

function bodiesOf({ enumConstants }: ClassModel): Expression | undefined {
  const bodies = enumConstants.flatMap(({ name, body }) => (body === undefined ? [] : [[name, body] as const]));
  const areInOrder = bodies.every(([, body], index) => body === index + 1);
  return areInOrder ? listOf(bodies.map(([name]) => name)) : objectOf(new Map(bodies));
}
