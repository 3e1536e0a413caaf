// In Scala 2.13, chill has no serializer for a Vector of over 32 elements, so the JVM writes its tree field by field.
// A tree of depth n has a prefix and a suffix of each lower depth, around `data`, whose nodes are all full.

import { arrayOf, Box, contentsOf, fill, recallElements, type Serializer, Type } from "../../class-model.js";
import { KryoError } from "../../errors.js";
import { countCopies, nested, type Steps } from "../../internal.js";
import { cached } from "../support/cached.js";
import { memberType, present, startContainer } from "../support/members.js";
import { OBJECT_ARRAY } from "./backing-array.js";

export const WIDTH = 32;
const MAX_DEPTH = 6;

type Node = readonly unknown[];

/** The types of the nodes, by their depth less one. */
const nodeTypes = cached((element: Type) => {
  const types = [new Type({ javaClass: OBJECT_ARRAY, component: element })];
  for (let component = types[0]; types.length < MAX_DEPTH; component = types[types.length - 1]) {
    types.push(new Type({ javaClass: arrayOf(component.javaClass), component }));
  }
  return types;
});

function grouped(items: Node): Node[] {
  return Array.from({ length: Math.ceil(items.length / WIDTH) }, (_, index) =>
    items.slice(index * WIDTH, (index + 1) * WIDTH),
  );
}

/** The prefixes or suffixes of a tree, from depth 1 up: its outermost nodes, each without the next one down. */
function edge(root: Node, depth: number, side: "first" | "last"): Node[] {
  const node = root.at(side === "first" ? 0 : -1) as Node;
  if (depth === 2) return [node];
  return [...edge(node, depth - 1, side), side === "first" ? node.slice(1) : node.slice(0, -1)];
}

const malformed = (): KryoError => new KryoError("malformed", "The nodes of this Vector do not add up to its length.");

export function vectorSerializer(depth: number): Serializer<unknown[]> {
  const lower = Array.from({ length: depth - 1 }, (_, index) => index + 1);
  return nested({
    *write(kryo, output, vector, type) {
      const writeNode = (node: Node, level: number): unknown => {
        const declared = nodeTypes(memberType(type))[level - 1];
        return kryo.writeClassAndObject(output, new Box(declared.javaClass, node), declared);
      };
      let root: Node = grouped(contentsOf(vector, type)).map((leaf) => fill([], leaf, type));
      for (let level = 2; level < depth; level++) root = grouped(root);
      yield writeNode(root.slice(1, -1), depth);
      for (const level of lower) output.writeInt(WIDTH ** level, false);
      output.writeInt(vector.length, false);
      for (const side of ["first", "last"] as const) {
        for (const [index, node] of edge(root, depth, side).entries()) yield writeNode(node, index + 1);
      }
    },
    *read(kryo, input, type) {
      const vector = startContainer(kryo, type.javaClass) as unknown[];
      function* readNodes(levels: readonly number[]): Steps<[Node, number][]> {
        const nodes: [Node, number][] = [];
        for (const level of levels) {
          nodes.push([
            present(yield kryo.readClassAndObject(input, nodeTypes(memberType(type))[level - 1]), "a node"),
            level,
          ]);
        }
        return nodes;
      }
      const data = yield* readNodes([depth]);
      for (const _ of lower) input.readInt(false);
      const length = input.readInt(false);
      const nodes = [...(yield* readNodes(lower)), ...data, ...(yield* readNodes(lower)).reverse()];
      if (nodes.reduce((sum, [node, level]) => sum + node.length * WIDTH ** (level - 1), 0) !== length)
        throw malformed();
      // Nodes can be shared, so a few bytes can stand for many elements.
      countCopies(kryo, length);
      const elements: unknown[] = [];
      const collect = (node: Node, level: number): void => {
        if (level === 1) for (const element of recallElements(node)) elements.push(element);
        else {
          for (const child of node as (Node | null)[]) {
            if (child?.length !== WIDTH) throw malformed();
            collect(child, level - 1);
          }
        }
      };
      for (const [node, level] of nodes) collect(node, level);
      return fill(vector, elements, type);
    },
  });
}
