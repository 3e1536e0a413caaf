import { Serializable, Tag, t } from "kryo-ts";
// biome-ignore lint/suspicious/noImportCycles: the cycle is what is tested
import { Book } from "./book.js";

@Serializable({ name: "library.Author" })
export class Author {
  @Tag(1, t.list(t.ref(() => Book))) books: Book[] = [];
}
