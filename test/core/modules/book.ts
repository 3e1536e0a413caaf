import { Serializable, Tag, t } from "kryo-ts";
// biome-ignore lint/suspicious/noImportCycles: the cycle is what is tested
import { Author } from "./author.js";

@Serializable({ name: "library.Book" })
export class Book {
  @Tag(
    1,
    t.ref(() => Author),
  )
  author: Author | null = null;
}
