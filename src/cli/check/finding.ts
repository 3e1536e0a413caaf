/** A difference from the snapshot that matters to stored data. */
export interface Finding {
  /** A class, or a class and a field. */
  readonly subject: string;
  readonly change: string;
  /** What to do instead. */
  readonly cure: string;
  /** False if stored data still reads, though perhaps not as was meant. */
  readonly breaks: boolean;
}

export const breaking = (subject: string, change: string, cure: string): Finding => ({
  subject,
  change,
  cure,
  breaks: true,
});

export const warning = (subject: string, change: string, cure: string): Finding => ({
  subject,
  change,
  cure,
  breaks: false,
});
