import { type Infer, Kryo, Serializable, Tag, t } from "kryo-ts";
import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from "typeorm";

const Settings = t.object({
  name: "Settings",
  fields: {
    theme: { tag: 1, type: t.string },
    muted: { tag: 2, type: t.set(t.string) },
    lastSeen: { tag: 3, type: t.date },
  },
});

const settings = new Kryo().codec(Settings);

@Entity()
@Serializable({ name: "User" })
export class User {
  @PrimaryGeneratedColumn() @Tag(1, t.int) id!: number;
  @Column("text") @Tag(2, t.string) name!: string;
  @Column("text", { nullable: true }) @Tag(3, t.string) nickname!: string | null;

  /** Only loaded when a query asks for it. */
  @Column("text", { nullable: true, select: false }) @Tag(4, t.string) passwordHash?: string | null;

  /** A whole value in one column. */
  @Column("blob", {
    nullable: true,
    transformer: {
      to: (value) => value && Buffer.from(settings.write(value)),
      from: (bytes) => bytes && settings.read(bytes),
    },
  })
  @Tag(5, Settings)
  settings!: Infer<typeof Settings> | null;

  @OneToMany(
    () => Post,
    (post) => post.author,
    { cascade: true },
  )
  @Tag(6, t.list(t.ref(() => Post)))
  posts?: Post[];
}

@Entity()
@Serializable({ name: "Post" })
export class Post {
  @PrimaryGeneratedColumn() @Tag(1, t.int) id!: number;
  @Column("text") @Tag(2, t.string) title!: string;
  @ManyToOne(
    () => User,
    (user) => user.posts,
  )
  @Tag(3, User)
  author?: User;
}

/** A new SQLite database in memory, with one user and her posts. */
export async function openDatabase(): Promise<DataSource> {
  const database = await new DataSource({ type: "sqljs", entities: [User, Post], synchronize: true }).initialize();
  await database.getRepository(User).save({
    name: "Ada",
    nickname: "Countess",
    passwordHash: "5f4dcc3b",
    settings: { theme: "dark", muted: new Set(["ads"]), lastSeen: new Date("2024-02-29") },
    posts: [{ title: "Notes" }, { title: "Engines" }],
  });
  return database;
}
