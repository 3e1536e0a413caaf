/** What Java's `comparator.reversed()` gives. It only runs in Java. */
export class ReversedComparator {
  declare protected readonly nominal: "ReversedComparator";
  /** The comparator whose order is reversed. */
  readonly cmp: unknown;

  constructor(comparator: unknown) {
    this.cmp = comparator;
  }
}

/** What Java's `Comparator.nullsFirst` and `nullsLast` give. It only runs in Java. */
export class NullComparator {
  declare protected readonly nominal: "NullComparator";
  /** False for `nullsLast`. */
  readonly nullFirst: boolean;
  /** The comparator of all that is not null, or null if those are equal. */
  readonly real: unknown;

  constructor(nullFirst: boolean, comparator: unknown = null) {
    this.nullFirst = nullFirst;
    this.real = comparator;
  }
}
