import type { JavaClass } from "../../class-model.js";
import { EMPTY, type Facts, type Hierarchy, NOT_EMPTY } from "./hierarchy.js";
import { bitSetSerializer, sortedSerializer } from "./sorted.js";

const registered = (sizes?: Facts["sizes"]): Facts => ({ sizes, provision: "registered" });

/** Adds the sets or the maps, whose classes mirror each other. */
export function addKeyed(all: Hierarchy, kind: "Set" | "Map") {
  const any = all.trait(kind, all.iterable, kind === "Set" ? "set" : "map");
  const mutable = all.trait(`mutable.${kind}`, any);
  let hashed!: JavaClass;
  const immutable = all.family(`immutable.${kind}`, any, (head) => {
    hashed = hashedClass(all, kind, head);
    const small = [1, 2, 3, 4].map((size) =>
      all.concrete(`immutable.${kind}$${kind}${size}`, head, registered([size, size])),
    );
    return [all.concrete(`immutable.${kind}$Empty${kind}$`, head, registered(EMPTY)), ...small, hashed];
  });
  const listed = all.family(`immutable.List${kind}`, immutable, (head) => [
    all.concrete(`immutable.List${kind}$EmptyList${kind}$`, head, registered(EMPTY)),
    all.concrete(`immutable.List${kind}$Node`, head, registered(NOT_EMPTY)),
  ]);
  const sorted = all.trait(`immutable.Sorted${kind}`, immutable);
  all.concrete(`mutable.Tree${kind}`, mutable);
  return {
    any,
    immutable,
    hashed,
    listed,
    sorted,
    tree: all.concrete(`immutable.Tree${kind}`, sorted, { final: true, serializer: sortedSerializer(all.is213) }),
    mutable,
    mutableHashed: all.concrete(`mutable.Hash${kind}`, mutable, {
      ...registered(),
      final: all.is213 && kind === "Set",
    }),
    linked: all.concrete(`mutable.LinkedHash${kind}`, mutable),
  };
}

export type Keyed = ReturnType<typeof addKeyed>;

function hashedClass(all: Hierarchy, kind: "Set" | "Map", parent: JavaClass): JavaClass {
  const name = `immutable.Hash${kind}`;
  if (all.is213) return all.concrete(name, parent, { ...registered(), final: true });
  return all.family(name, parent, (head) => [
    all.concrete(`${name}$EmptyHash${kind}$`, head, registered(EMPTY)),
    all.concrete(`${name}$Hash${kind}1`, head, registered([1, 1])),
    all.concrete(`${name}$HashTrie${kind}`, head, registered()),
  ]);
}

/** Adds what `keySet`, `filterKeys`, `mapValues` and `withDefault` return. */
export function addViews(all: Hierarchy, sets: Keyed, maps: Keyed): void {
  all.concrete(
    all.is213 ? "immutable.MapOps$ImmutableKeySet" : "immutable.MapLike$ImmutableDefaultKeySet",
    sets.immutable,
    registered(),
  );
  if (!all.is213)
    for (const number of [1, 2]) all.concrete(`immutable.MapLike$$anon$${number}`, maps.immutable, registered());
  all.concrete("immutable.Map$WithDefault", maps.immutable);
  all.concrete("mutable.Map$WithDefault", maps.mutable);
}

/** Adds the bit sets, and returns the immutable one. Its class depends on how many words of 64 bits it needs. */
export function addBitSets(all: Hierarchy, sets: Keyed): JavaClass {
  all.concrete("mutable.BitSet", sets.mutable, registered());
  return all.family("immutable.BitSet", sets.sorted, (head) =>
    Object.entries({ 1: 64, 2: 128, N: 2 ** 31 }).map(([words, limit]) =>
      all.concrete(`immutable.BitSet$BitSet${words}`, head, {
        holds: (value) => head.holds(value) && [...(value as Set<number>)].every((bit) => bit < limit),
        serializer: bitSetSerializer,
      }),
    ),
  );
}
