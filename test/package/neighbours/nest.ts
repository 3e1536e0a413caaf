// Prints what an application answers to the same requests, before and after the bridge is enabled.
import "reflect-metadata";
import * as nest from "@nestjs/common";
import { Body, Controller, Get, Module, Post, Query } from "@nestjs/common";
import { NestFactory, Reflector } from "@nestjs/core";
import { Exclude, Expose, Transform, Type } from "class-transformer";
import { IsDate, IsEnum, IsInt, IsNumber, IsObject, IsOptional, IsString, ValidateNested } from "class-validator";
import { Field, type Infer, Kryo, Serializable, t } from "kryo-ts";
import { enableClassTransformer } from "kryo-ts/class-transformer";

enum Role {
  Admin = "admin",
  Guest = "guest",
}
enum Level {
  Low,
  High = 5,
}

const Roles = t.enum("Role", Role);

@Serializable()
class Address {
  @Field() @IsString() city!: string;
  @Field(t.int) @IsInt() zip!: number;
}

@Serializable()
class User {
  @Field() @IsString() @Transform(({ value }) => value?.trim?.() ?? value) name!: string;
  @Field(Roles) @IsEnum(Role) role!: Role;
  @Field(t.list(Roles)) @IsEnum(Role, { each: true }) earlierRoles!: Role[];
  @Field(t.enum("Level", Level)) @IsEnum(Level) level!: Level;
  @Field(t.enumValue(Level)) @IsEnum(Level) quota!: Level;
  @Field(t.any) @IsOptional() @IsObject() payload?: unknown;
  @Field(t.optional(t.json)) @IsOptional() extra?: Infer<typeof t.json>;
  @Field(t.record(t.double)) @IsObject() rates!: Record<string, number>;
  @Field(t.optional(t.double)) @IsOptional() @IsNumber() @Expose({ name: "credit_limit" }) limit?: number;
  @Field() @IsDate() @Type(() => Date) born!: Date;
  @Field(t.list(Address)) @ValidateNested() @Type(() => Address) addresses!: Address[];
  @Field() @IsString() @Exclude({ toPlainOnly: true }) password!: string;
}

@Serializable()
class Team {
  @Field(User) lead: User | null = null;
  @Field(t.set(t.string)) tags = new Set(["a"]);
  @Field(t.map(Roles, t.int)) seats = new Map([[Role.Guest, 2]]);
  @Field(t.date) founded = new Date(0);
}

@Serializable()
class Search {
  @Field() @IsNumber() page!: number;
}

@Serializable()
class Account {
  @Field(t.long) cents = 9007199254740993n;
  @Field(t.ref(() => Account)) parent: Account | null = null;
}

const kryo = new Kryo();

@Controller()
class Routes {
  @Post("users") create(@Body() user: User) {
    return user;
  }

  @Post("teams") cached(@Body() lead: User) {
    return kryo.read(kryo.write(Object.assign(new Team(), { lead })), Team);
  }

  @Get("search") search(@Query() search: Search) {
    return search;
  }

  @Get("account") account(@Query("looped") looped?: string) {
    const account = new Account();
    return Object.assign(account, { parent: looped ? account : null });
  }
}

@Module({ controllers: [Routes] })
class Application {}

const errors: string[] = [];
const logger = { log() {}, warn() {}, error: (error: unknown) => errors.push(String(error)) };
const app = await NestFactory.create(Application, { logger });
app.useGlobalPipes(
  new nest.ValidationPipe({
    transform: true,
    transformOptions: { enableImplicitConversion: process.argv[2] === "implicit" },
  }),
);
app.useGlobalInterceptors(new nest.ClassSerializerInterceptor(app.get(Reflector)));
await app.listen(0, "127.0.0.1");

async function request(path: string, body?: object): Promise<string> {
  const post = body && { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`${await app.getUrl()}/${path}`, post);
  return `${response.status} ${await response.text()}`;
}

const ada = {
  name: " Ada ",
  role: "admin",
  earlierRoles: ["guest"],
  level: 5,
  quota: 0,
  extra: { $schema: "x", list: [1, 2.5, null, { 7: true }] },
  rates: { $usd: 1.5, 2024: 2 },
  credit_limit: 2.5,
  born: "1815-12-10T00:00:00.000Z",
  addresses: [{ city: "London", zip: 1 }],
  password: "secret",
};
const FAULTS = [
  { role: "boss" },
  { level: 1 },
  { quota: 1 },
  { credit_limit: "much" },
  { earlierRoles: [7] },
  { rates: 1 },
  { addresses: [{ city: "Paris", zip: 0.5 }] },
];

const answers = async () => ({
  user: await request("users", { ...ada, payload: { a: 1, $gt: { b: [{}] } } }),
  cached: await request("teams", ada),
  search: await request("search?page=2"),
  faults: await Promise.all(FAULTS.map((fault) => request("users", { ...ada, ...fault }))),
});

const before = await answers();
enableClassTransformer();
const after = await answers();
const account = await request("account");
await request("account?looped=1");
console.log(JSON.stringify({ before, after, account, errors }));
await app.close();
