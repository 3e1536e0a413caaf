import { type JavaClass, PRIMITIVES, type PrimitiveClass, wrapperSerializer } from "../../class-model.js";
import { type ArrayLayout, arraySeqSerializer } from "./array-seqs.js";
import { EMPTY, type Facts, type Hierarchy, NOT_EMPTY, scalaNameOf } from "./hierarchy.js";
import { boundsOf, rangeSerializer } from "./range.js";
import { emptyObject } from "./traversable.js";
import { vectorSerializer, WIDTH } from "./vector.js";

function vectorFamily(all: Hierarchy, parent: JavaClass): JavaClass {
  if (!all.is213) return all.concrete("immutable.Vector", parent, { final: true, provision: "registered" });
  return all.family("immutable.Vector", parent, (head) => [
    all.concrete("immutable.Vector0$", head, { sizes: EMPTY, provision: "registered" }),
    all.concrete("immutable.Vector1", head, { sizes: [1, WIDTH], provision: "registered" }),
    ...[2, 3, 4, 5, 6].map((depth) =>
      all.concrete(`immutable.Vector${depth}`, head, {
        sizes: [WIDTH ** (depth - 1) + 1, WIDTH ** depth],
        serializer: vectorSerializer(depth),
        provision: "fields",
      }),
    ),
  ]);
}

/** A wrapped array's class for each primitive, after the one for objects, which can hold anything. */
function arrayFamily(all: Hierarchy, name: string, parent: JavaClass, layout: ArrayLayout): JavaClass {
  const facts = (primitive?: PrimitiveClass): Facts => ({
    serializer: arraySeqSerializer(layout, primitive),
    provision: layout === "tagged" ? "default" : "fields",
    byFields: arraySeqSerializer("field", primitive),
  });
  return all.family(name, parent, (head) => [
    all.concrete(`${name}$ofRef`, head, facts()),
    ...PRIMITIVES.map((primitive) =>
      all.concrete(`${name}$of${scalaNameOf(primitive)}`, head, {
        holds: (value) => Array.isArray(value) && value.every((element) => primitive.holds(element)),
        ...facts(primitive),
      }),
    ),
  ]);
}

function rangeClass(all: Hierarchy, parent: JavaClass, list: JavaClass): JavaClass {
  const facts = (inclusive: boolean) =>
    ({
      holds: (value: unknown) => boundsOf(value, inclusive) !== undefined,
      expects: "an array of ints in even steps",
      serializer: rangeSerializer(inclusive),
      provision: "fields",
    }) as const;
  const range = all.concrete("immutable.Range", parent, facts(false));
  const inclusive = all.concrete("immutable.Range$Inclusive", range, facts(true));
  const exclusive = all.is213 ? all.concrete("immutable.Range$Exclusive", range, facts(false)) : range;
  // Numbers that are no longer a range are still a Seq.
  for (const { definition } of [range, inclusive, exclusive]) {
    definition.runtimeClass = (value) => (inclusive.holds(value) ? inclusive : list.runtimeClass(value));
  }
  return range;
}

/** Adds the classes that read as Arrays. */
export function addSequences(all: Hierarchy) {
  const seq = all.trait("Seq", all.iterable, "list");
  const immutableSeq = all.trait("immutable.Seq", seq);
  const buffer = all.trait("mutable.Buffer", seq);
  const list = all.family("immutable.List", immutableSeq, (head) => [
    all.concrete("immutable.Nil$", head, { sizes: EMPTY, byFields: emptyObject }),
    all.concrete("immutable.$colon$colon", head, { sizes: NOT_EMPTY }),
  ]);
  all.family("immutable.Stream", immutableSeq, (head) => [
    all.concrete("immutable.Stream$Empty$", head, { sizes: EMPTY, serializer: emptyObject, provision: "fields" }),
    all.concrete("immutable.Stream$Cons", head, {
      sizes: NOT_EMPTY,
      serializer: wrapperSerializer(list),
      provision: "registered",
    }),
  ]);
  if (all.is213) for (const name of ["ArrayDeque", "Stack"]) all.concrete(`mutable.${name}`, buffer);
  const wrappedArray = arrayFamily(all, all.is213 ? "mutable.ArraySeq" : "mutable.WrappedArray", seq, "tagged");
  return {
    seq,
    immutableSeq,
    buffer,
    list,
    vector: vectorFamily(all, immutableSeq),
    queue: all.family(
      "immutable.Queue",
      immutableSeq,
      (head) => [all.concrete("immutable.Queue$EmptyQueue$", head, { sizes: EMPTY })],
      {},
    ),
    range: rangeClass(all, immutableSeq, list),
    arrayBuffer: all.concrete("mutable.ArrayBuffer", buffer),
    listBuffer: all.concrete("mutable.ListBuffer", buffer, { final: !all.is213 }),
    mutableQueue: all.concrete("mutable.Queue", all.is213 ? buffer : seq),
    wrappedArray,
    arraySeq: all.is213
      ? arrayFamily(all, "immutable.ArraySeq", immutableSeq, "field")
      : all.concrete("mutable.ArraySeq", seq, { serializer: arraySeqSerializer("sized"), provision: "fields" }),
  };
}
