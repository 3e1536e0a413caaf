/** What Java's `new Object()` gives, as a lock or a marker. */
export class JavaObject {
  declare protected readonly nominal: "JavaObject";
}

/** What Java's `Collections.reverseOrder()` gives. */
export class ReverseComparator {
  declare protected readonly nominal: "ReverseComparator";
}

/** Java's `String.CASE_INSENSITIVE_ORDER`. */
export class CaseInsensitiveComparator {
  declare protected readonly nominal: "CaseInsensitiveComparator";
}
