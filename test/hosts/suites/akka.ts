import { t } from "kryo-ts";
import { ActorRef } from "kryo-ts/hosts";
import { read, type Suite } from "../support/case.js";
import { SCALA_MODELS } from "../support/model.js";
import { scala } from "./scala.js";

const deadLetters = new ActorRef("akka://shop/deadLetters");

/** Bytes from a new ActorRef name the registered base class, where the JVM names a subclass. */
const ref = (path: string) => ({ value: new ActorRef(path), differs: "the JVM names a subclass" });

export const akka: Suite = {
  targets: [
    { name: "akka", host: "akka", kind: "akka", version: "0.10.0", scala: "2.13" },
    { name: "akka-scala-2.12", host: "akka-scala-2.12", kind: "akka", version: "0.10.0", scala: "2.12", extra: true },
  ],
  cases: (target, setup) => ({
    ...scala.cases(target, setup),
    "missing actor": ref("akka://shop/user/cart#42"),
    "dead letters": ref("akka://shop/deadLetters"),
    guardian: ref("akka://shop/"),
    "reply to": read(
      ["ping", deadLetters, deadLetters],
      SCALA_MODELS[target.scala].scala.tuple(t.string, ActorRef, t.any),
    ),
  }),
};
