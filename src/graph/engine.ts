import { KryoError } from "../errors.js";
import { instantiator } from "../schema/instantiate.js";
import type { JavaClass } from "../schema/java-class.js";
import type { KryoCalls } from "../schema/serializer.js";
import { type Conversion, type Type, uidOf, unbox } from "../schema/type.js";
import { ClassCodes } from "./class-codes.js";
import type { ClassTable } from "./class-table.js";
import { Dispatch } from "./dispatch.js";
import { Generics } from "./generics.js";
import { Graph } from "./graph.js";
import { observed, type ReadObserver } from "./observer.js";
import { UNTRACKED } from "./references.js";
import type { Settings } from "./settings.js";
import type { Declaration, Site } from "./site.js";
import { type CodecSource, Plan, type Slot } from "./slot.js";
import { closedSlot, openSlot } from "./slots.js";

/** What an engine needs from the layers above it. */
export interface EngineSetup {
  readonly settings: Settings;
  readonly table: ClassTable;
  /** What users' serializers are given. */
  readonly kryo: KryoCalls;
  /** Chooses the serializer of a site. */
  readonly codecFor: (engine: Engine, site: Site) => CodecSource;
  /** Told of each class whose registration Java would look up to write the value. It may refuse by throwing. */
  readonly onClass: ((javaClass: JavaClass) => void) | undefined;
  /** Whether `onClass` also hears of the final classes of fields that are null. */
  readonly surveying: boolean;
  readonly observer: ReadObserver | undefined;
}

/** Takes values between a slot and a user's own type. */
export interface Converter {
  toStored(own: unknown): unknown;
  toOwn(stored: unknown): unknown;
}

/** Data decides which plans are made, so their number is bounded. */
const MAX_PLANS = 20_000;

/** Resolves declarations into slots and classes into plans, once, and holds the graph that they share. */
export class Engine {
  readonly setup: EngineSetup;
  readonly settings: Settings;
  readonly graph: Graph;
  readonly classes: ClassCodes;
  /** What Java knows of generics inside the user's serializer that is running. */
  customGenerics: Generics = Generics.NONE;
  /** The reference number of the instance that the running user's serializer is reading. */
  customId: number = UNTRACKED;
  /** Whether to generate code. It is turned off when the runtime refuses, which a browser reports each time. */
  generates: boolean;
  private readonly plans = new Map<string, Plan>();
  private readonly dispatches = new Map<string, Dispatch>();
  private readonly slots = new Map<string, Slot>();
  private readonly types = new Map<string, Type>();
  private readonly singles = new Map<string, unknown>();

  constructor(setup: EngineSetup) {
    this.setup = setup;
    this.settings = setup.settings;
    this.generates = setup.settings.jit;
    this.graph = new Graph(setup.settings, setup.observer);
    this.classes = new ClassCodes(setup.table, this.graph, setup.observer);
  }

  /** Whether so much has been resolved that the engine is better replaced than kept. */
  get bloated(): boolean {
    return this.plans.size + this.slots.size > MAX_PLANS / 2;
  }

  /** A slot that writes the class of each value. */
  open(declaration: Declaration): Slot {
    return cached(this.slots, keyOf(declaration), () => openSlot(this, this.dispatch(declaration)));
  }

  /** A slot that only ever holds `javaClass`. */
  closed(declaration: Declaration, javaClass: JavaClass, nullable: boolean): Slot {
    const key = `${keyOf(declaration)} ${javaClass.uid} ${nullable}`;
    if (this.setup.surveying && declaration.serializer === undefined) this.setup.onClass?.(javaClass);
    return cached(this.slots, key, () => closedSlot(this, this.dispatch(declaration), javaClass, nullable));
  }

  /** The slot under the name that an observer knows it by. */
  labelled(slot: Slot, label: string): Slot {
    return observed(slot, label, this.setup.observer);
  }

  dispatch(declaration: Declaration): Dispatch {
    return cached(this.dispatches, keyOf(declaration), () => new Dispatch(this, declaration));
  }

  plan(site: Site): Plan {
    return cached(this.plans, keyOf(site), () => {
      if (this.plans.size >= MAX_PLANS) {
        throw new KryoError(
          "limit",
          `The value combines classes and generic arguments in over ${MAX_PLANS} ways. Split it.`,
        );
      }
      return new Plan(this.watched(site, this.setup.codecFor(this, site)));
    });
  }

  /** What is written for a class. */
  codeOf(javaClass: JavaClass): number {
    this.setup.onClass?.(javaClass);
    return this.classes.codeOf(javaClass);
  }

  /** The one object for `key`, for what Java has once however many plans use it here. */
  once<T>(key: string, create: () => T): T {
    return cached(this.singles as Map<string, T>, key, create);
  }

  /** An empty instance of a declared class, made as reading makes it. */
  newInstance(javaClass: JavaClass): object {
    return this.once(`maker ${javaClass.uid}`, () => instantiator(javaClass))();
  }

  /** The one object for equal types, so that they compare by identity. */
  intern(type: Type): Type {
    return cached(this.types, type.key, () => type);
  }

  /** A conversion that lets null pass and keeps shared values shared. */
  converter(conversion: Conversion): Converter {
    const { graph } = this;
    const remembers = this.settings.references && conversion.stable !== true;
    return {
      toStored(own) {
        if (own === null || own === undefined) return null;
        return remembers && typeof own === "object"
          ? graph.convertShared(conversion, "write", own)
          : conversion.write(own);
      },
      toOwn(given) {
        if (given === null) return null;
        const stored = unbox(given);
        return remembers && typeof stored === "object"
          ? graph.convertShared(conversion, "read", stored)
          : conversion.read(stored);
      },
    };
  }

  private watched({ javaClass, serializer }: Site, source: CodecSource): CodecSource {
    const { onClass, observer } = this.setup;
    return {
      ...source,
      create() {
        if (serializer === undefined) onClass?.(javaClass);
        const codec = source.create();
        if (observer === undefined) return codec;
        return {
          write: codec.write,
          read(input, id) {
            observer.instance(javaClass, id);
            return codec.read(input, id);
          },
        };
      },
    };
  }
}

/** Equal for the same choice of serializer. */
export function serializerKey(serializer: Declaration["serializer"]): string {
  return `${serializer === undefined || typeof serializer === "string" ? serializer : uidOf(serializer)}`;
}

function keyOf({ type, generics, serializer }: Declaration): string {
  return `${type.key} ${generics.key} ${serializerKey(serializer)}`;
}

function cached<T>(cache: Map<string, T>, key: string, create: () => T): T {
  const value = cache.get(key) ?? create();
  cache.set(key, value);
  return value;
}
