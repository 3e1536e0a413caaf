import { JavaClass, plain, readText, registry } from "../class-model.js";
import { TextValue } from "../values/text.js";
import { chill } from "./chill/registrar.js";
import type { Host, HostSettings } from "./host.js";
import type { ScalaLibrary } from "./scala/library.js";
import { names } from "./support/class-finder.js";
import { type HostClass, hostOnly } from "./support/host-class.js";

/** `akka.actor.ActorRef`, as its serialized path, such as `akka://shop@10.0.0.1:25520/user/cart#1942`. */
export class ActorRef extends TextValue<"ActorRef"> {
  /** Takes a path. */
  static parse(text: string): ActorRef {
    return new ActorRef(text);
  }
}

const serializer = plain<ActorRef>(
  (output, { text }) => output.writeString(text),
  (input) => new ActorRef(readText(input)),
);

function refClass(name: string, supertypes: JavaClass[]): JavaClass {
  const defaultSerializer = hostOnly(name, "akka host");
  return new JavaClass({ name, kind: "value", valueClass: ActorRef, supertypes: () => supertypes, defaultSerializer });
}

const ACTOR_REF = registry.claimValues(refClass("akka.actor.ActorRef", []));

/** The classes that references have on the JVM. They go by name, and all are written as their path. */
const SUBCLASSES = [
  ...names(
    "akka.actor.",
    "LocalActorRef RepointableActorRef DeadLetterActorRef EmptyLocalActorRef FunctionRef IgnoreActorRef",
  ),
  ...names("akka.", "actor.Nobody$ actor.LocalActorRefProvider$$anon$2 pattern.PromiseActorRef routing.RoutedActorRef"),
  ...names("akka.remote.", "RemoteActorRef RemoteActorRefProvider$RemoteDeadLetterActorRef"),
].map((name) => refClass(name, [ACTOR_REF]));

/** chill-akka's `AkkaSerializer`: chill's registrations, then `ActorRef`. */
export function akka(name: string, library: ScalaLibrary, settings: HostSettings = {}): Host {
  const refs = [ACTOR_REF, ...SUBCLASSES].map(
    (javaClass): HostClass => ({ javaClass, serializer, provision: "default" }),
  );
  return chill(name, library, settings, refs);
}
