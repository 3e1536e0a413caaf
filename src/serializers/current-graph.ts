// What built-in serializers may ask of the Kryo that they are given, beyond its public calls.
import type { Graph } from "../graph/graph.js";
import type { Settings } from "../graph/settings.js";
import type { KryoCalls } from "../schema/serializer.js";

/** As much of a Kryo as is needed here, which keeps the facade above the serializers. */
interface Running {
  readonly sessions: { readonly settings: Settings; readonly current: { readonly graph: Graph } };
}

const sessionsOf = (kryo: KryoCalls): Running["sessions"] => (kryo as unknown as Running).sessions;

/** A Kryo's options, with their defaults filled in. It is one object for a Kryo and for its nested serializers' view of it. */
export function settingsOf(kryo: KryoCalls): Settings {
  return sessionsOf(kryo).settings;
}

/** Counts elements that a serializer copies from an instance that may be shared, against `maxElements`. */
export function countCopies(kryo: KryoCalls, elements: number): void {
  sessionsOf(kryo).current.graph.count(elements);
}

/** Runs `finish` once the value under way has been read whole, cycles included. */
export function afterRead(kryo: KryoCalls, finish: () => void): void {
  const { graph } = sessionsOf(kryo).current;
  graph.whenWhole ??= [];
  graph.whenWhole.push(finish);
}
