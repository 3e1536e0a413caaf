// Prints the rows that the same steps leave, without a cache and with one.
import "reflect-metadata";
import assert from "node:assert/strict";
import * as orm from "@mikro-orm/libsql";
import { Collection, Entity, ManyToOne, MikroORM, OneToMany, PrimaryKey, Property } from "@mikro-orm/libsql";
import { Kryo, Serializable, Tag, t } from "kryo-ts";

const kryo = new Kryo({ references: true, keepUndefined: true });

const justRead: object[] = [];
const afterRead = (entity: object) => justRead.push(entity);

/** `em.merge` does not go on to related entities that are new to it, so each is merged. */
function fromCache(em: orm.EntityManager, bytes: Uint8Array): unknown {
  justRead.length = 0;
  const root = kryo.read(bytes);
  for (const entity of justRead) em.merge(entity);
  return root;
}

const SCORES = t.map(t.string, t.long);
type Scores = Map<string, bigint>;

const codec = kryo.codec(SCORES);

class ScoresColumn extends orm.Type<Scores, Buffer> {
  override getColumnType = () => "blob";
  override compareAsType = () => "Buffer";
  override convertToDatabaseValue = (value: Scores) => Buffer.from(codec.write(value));
  override convertToJSValue = (bytes: Buffer) => codec.read(bytes);
}

@Entity()
@Serializable({ name: "Author", afterRead })
class Author {
  @PrimaryKey({ type: "integer" }) @Tag(1, t.int) id!: number;
  @Property({ type: "text" }) @Tag(2, t.string) name!: string;
  @Property({ type: "text", nullable: true }) @Tag(3, t.string) nickname?: string | null;
  @Property({ type: "text", nullable: true, lazy: true }) @Tag(4, t.string) passwordHash?: string | null;
  @Property({ type: new ScoresColumn() }) @Tag(5, SCORES) scores!: Scores;
  @OneToMany(() => Book, "author") books = new Collection<Book>(this, undefined, false);

  /** A Collection belongs to MikroORM, so its items are stored in its place. */
  @Tag(6, t.list(t.ref(() => Book)))
  get loadedBooks(): Book[] | undefined {
    // An author who is only referred to has no Collection.
    return this.books?.isInitialized() ? this.books.getItems() : undefined;
  }

  set loadedBooks(books: Book[] | undefined) {
    if (books) this.books.hydrate(books);
  }
}

@Entity()
@Serializable({ name: "Book", afterRead })
class Book {
  @PrimaryKey({ type: "integer" }) @Tag(1, t.int) id!: number;
  @Property({ type: "text" }) @Tag(2, t.string) title!: string;
  @ManyToOne(() => Author, { nullable: true }) @Tag(3, Author) author?: Author;
}

async function rowsAfterEdits(isCached: boolean) {
  const database = await MikroORM.init({ entities: [Author, Book], dbName: ":memory:" });
  await database.schema.createSchema();
  const scores = new Map([["chess", 2n ** 60n]]);
  await database.em
    .fork()
    .insert(Author, { id: 1, name: "Ada", nickname: "Countess", passwordHash: "5f4dcc3b", scores });
  await database.em.fork().insertMany(
    Book,
    ["Notes", "Engines"].map((title) => ({ title, author: 1 })),
  );

  /** With the cache, one request loads and another edits. */
  async function edit<T extends object>(
    load: (em: orm.EntityManager) => Promise<T>,
    change: (entity: T, em: orm.EntityManager) => unknown,
  ) {
    const em = database.em.fork();
    const entity = isCached ? (fromCache(em, kryo.write(await load(database.em.fork()))) as T) : await load(em);
    await change(entity, em);
    await em.flush();
  }

  await edit(
    (em) => em.findOneOrFail(Author, 1),
    (author) => {
      assert(!author.books.isInitialized());
      author.name = "Ada Lovelace";
      author.nickname = null;
      author.scores.set("whist", 7n);
    },
  );
  await edit(
    (em) => em.findOneOrFail(Book, 2),
    async (book, em) => {
      assert.equal(book.author?.name, undefined);
      book.title = "The engine";
      await em.flush();
      assert.equal((await em.refresh(book.author as Author))?.name, "Ada Lovelace");
    },
  );
  await edit(
    (em) => em.findOneOrFail(Author, 1, { populate: ["books"] }),
    (author) => {
      assert.equal(author.books[0].author, author);
      author.books[0].title = "Notes, revised";
      author.books.add(Object.assign(new Book(), { title: "Bernoulli" }));
    },
  );

  const em = database.em.fork();
  const rows = {
    authors: await em.execute("select id, name, nickname, password_hash, hex(scores) as scores from author"),
    books: await em.execute("select * from book order by id"),
    scores: [...(await em.findOneOrFail(Author, 1)).scores].join(),
  };
  await database.close();
  return rows;
}

const direct = await rowsAfterEdits(false);
const cached = await rowsAfterEdits(true);
console.log(JSON.stringify({ direct, cached }));
