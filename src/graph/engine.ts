import { KryoError } from "../errors.js";
import { instanceType } from "../schema/arguments.js";
import { instantiator } from "../schema/instantiate.js";
import type { JavaClass } from "../schema/java-class.js";
import type { KryoCalls } from "../schema/serializer.js";
import { Type } from "../schema/type.js";
import { ClassResolver, type ResolverSetup } from "./class-resolver.js";
import type { CodeStore } from "./code-store.js";
import { Converter, isConverted } from "./converter.js";
import type { Declaration } from "./declaration.js";
import { Dependencies } from "./dependencies.js";
import { Graph } from "./graph.js";
import type { ReadObserver } from "./observer.js";
import { type BodySource, Plan } from "./plan.js";
import { Registration } from "./registration.js";
import type { Settings } from "./settings.js";
import { closedSlot, converted, openSlot, type Slot } from "./slot.js";
import { SlotClasses } from "./slot-classes.js";
import { countingEmpty, observed } from "./wrapper-slots.js";

/** What an engine needs from the layers above it. */
export interface EngineSetup extends ResolverSetup {
  readonly settings: Settings;
  readonly code: CodeStore;
  /** What users' serializers are given. Its calls finish before they return. */
  readonly kryo: KryoCalls;
  /** What nested serializers are given. Its calls may return PENDING. */
  readonly nestingKryo: KryoCalls;
  /** Chooses the serializer of a class. */
  readonly bodyFor: (engine: Engine, declaration: Declaration) => BodySource;
  /** Whether `onClass` also hears of the final classes of fields that are null. */
  readonly surveying?: boolean;
  /** Told of all that is resolved, by those who want to go through it. */
  readonly onResolved?: (resolved: Plan | SlotClasses) => void;
}

/** Data decides which plans are made, so their number is bounded. */
const MAX_RESOLVED = 60_000;

type Cache = Map<string, unknown>;

/** Resolves declarations into slots and classes into plans, once. They all work on its one graph. */
export class Engine {
  readonly setup: EngineSetup;
  readonly settings: Settings;
  readonly graph: Graph;
  readonly resolver: ClassResolver;
  readonly dependencies = new Dependencies();
  private readonly cache: Cache = new Map();
  /** What involves a serializer object goes when that does, since a caller may make one for each value. */
  private readonly cachesBySerializer = new WeakMap<object, Cache>();

  constructor(setup: EngineSetup) {
    this.setup = setup;
    this.settings = setup.settings;
    this.graph = new Graph(setup.settings, setup.observer);
    this.resolver = new ClassResolver(setup, this.graph, this.dependencies);
  }

  /** Whether so much has been resolved that the engine is better replaced than kept. */
  get isBloated(): boolean {
    return this.cache.size > MAX_RESOLVED / 2;
  }

  /** A slot that writes the class of each value. */
  open(declaration: Declaration): Slot {
    return this.slot(declaration, "open", openSlot);
  }

  /** A slot that only ever holds `javaClass`. */
  closed(declaration: Declaration, javaClass: JavaClass, nullable: boolean): Slot {
    if (this.setup.surveying && declaration.serializer === undefined) this.setup.onClass?.(javaClass);
    return this.slot(declaration, `closed ${javaClass.uid} ${nullable}`, (classes) => {
      const slot = closedSlot(classes, classes.ofClass(javaClass), nullable, this.settings.references);
      return slot.mayBeEmpty ? countingEmpty(this.graph, slot) : slot;
    });
  }

  /** The slot under the name that an observer knows it by. */
  labelled(slot: Slot, label: string): Slot {
    const { observer } = this.setup;
    return observer === undefined ? slot : observed(slot, label, observer);
  }

  classesOf(declaration: Declaration): SlotClasses {
    return this.resolved(declaration, "classes", () => {
      this.dependencies.addType(declaration.type);
      const classes = new SlotClasses(declaration, this.resolver, (javaClass) => this.register(declaration, javaClass));
      this.setup.onResolved?.(classes);
      return classes;
    });
  }

  /** A plan that no slot holds by itself, such as the one inside a wrapping serializer. */
  newPlan(source: BodySource): Plan {
    const plan = new Plan(source);
    this.setup.onResolved?.(plan);
    return plan;
  }

  converter(type: Type): Converter | undefined {
    return isConverted(type) ? new Converter(type, this.graph, this.settings.references) : undefined;
  }

  /** The one object for a key and a choice of serializer, for what Java has once however many plans use it here. */
  once<T>(key: string, create: () => T, serializer?: Declaration["serializer"]): T {
    const isNamed = serializer === undefined || typeof serializer === "string";
    const cache = isNamed ? this.cache : this.cacheOf(serializer);
    const fullKey = isNamed && serializer ? `${key} ${serializer}` : key;
    if (cache.has(fullKey)) return cache.get(fullKey) as T;
    if (cache.size >= MAX_RESOLVED) {
      throw new KryoError("limit", "The value combines classes and generic arguments in too many ways. Split it.");
    }
    const created = create();
    cache.set(fullKey, created);
    return created;
  }

  /** An empty instance of a declared class, made as reading makes it. */
  newInstance(javaClass: JavaClass): object {
    this.dependencies.addClass(javaClass);
    return this.once(`maker ${javaClass.uid}`, () => instantiator(javaClass))();
  }

  /** The conversion stays out of the key, since a caller may make one for each value. */
  private slot(given: Declaration, kind: string, create: (classes: SlotClasses) => Slot): Slot {
    const declaration = withoutConversion(given);
    const slot = this.resolved(declaration, kind, () => create(this.classesOf(declaration)));
    return converted(slot, this.converter(given.type));
  }

  private register(slot: Declaration, javaClass: JavaClass): Registration {
    const instance = instanceType(slot.type, javaClass);
    // Equal types become one object, so that references can compare them by identity.
    const type = this.once(`type ${instance.key}`, () => instance);
    const declaration = { type, generics: slot.generics.relevantTo(javaClass), serializer: slot.serializer };
    this.dependencies.addType(type);
    const plan = this.resolved(declaration, "plan", () => this.newPlan(this.sourceOf(declaration)));
    return new Registration(slot, type, plan, this.settings, this.graph.references);
  }

  private sourceOf(declaration: Declaration): BodySource {
    const { bodyFor, onClass, observer } = this.setup;
    const { javaClass } = declaration.type;
    const source = bodyFor(this, declaration);
    return {
      ...source,
      create() {
        if (declaration.serializer === undefined) onClass?.(javaClass);
        return observer === undefined ? source.create() : observedBody(new Plan(source), javaClass, observer);
      },
    };
  }

  private resolved<T>({ type, generics, serializer, untracked }: Declaration, kind: string, create: () => T): T {
    return this.once(`${kind} ${type.key} ${generics.key} ${untracked === true}`, create, serializer);
  }

  private cacheOf(serializer: object): Cache {
    const cache = this.cachesBySerializer.get(serializer) ?? new Map();
    this.cachesBySerializer.set(serializer, cache);
    return cache;
  }
}

export function withoutConversion(declaration: Declaration): Declaration {
  if (!isConverted(declaration.type)) return declaration;
  const parts = { ...declaration.type.parts, conversion: undefined, optional: undefined, nonNull: undefined };
  return { ...declaration, type: new Type(parts) };
}

function observedBody(plan: Plan, javaClass: JavaClass, observer: ReadObserver): ReturnType<BodySource["create"]> {
  return {
    write: (output, value) => plan.write(output, value),
    read(input, id) {
      observer.instance(javaClass, id);
      return plan.read(input, id);
    },
  };
}
