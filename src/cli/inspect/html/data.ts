// What the page is given. Its nodes stand in the order of their bytes, as columns of numbers.

export const COLUMNS = ["depth", "layer", "step", "size", "label", "type", "id", "target", "role"] as const;

/**
 * | Column | Holds |
 * | --- | --- |
 * | `layer` | Whose bytes the node's offsets count in |
 * | `step`, `size` | Its offset less that of the node before, which compresses well, and its length or -1 if unfinished |
 * | `label`, `type` | Indexes into `names`. A negative label is the complement of an element's index |
 * | `id`, `target` | Its reference number, and the node that it points back to. Either may be -1. -2 is a node that is not shown |
 * | `role` | 1 for a layer, else 0 |
 */
export type Column = (typeof COLUMNS)[number];

/** One row of the breakdown. */
export interface Share {
  readonly name: string;
  readonly count: number;
  readonly bytes: number;
}

/** All but the columns, the nodes' texts and the bytes. */
export interface Facts {
  readonly title: string;
  readonly columns: readonly Column[];
  readonly names: readonly string[];
  /** The name of each envelope, and then that of the innermost bytes. */
  readonly layers: readonly string[];
  readonly notes: readonly string[];
  readonly failure: { readonly message: string; readonly offset: number } | undefined;
  readonly classes: readonly Share[];
  readonly fields: readonly Share[];
}
