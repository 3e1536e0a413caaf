import { ContainerClass } from "../../class-model.js";

/** A Scala collection or tuple. */
export class ScalaContainer extends ContainerClass {
  /** The name that Scala source has for it, for messages: `Tuple2` for `Tuple2$mcII$sp`. */
  override get simpleName(): string {
    return this.name.slice(this.name.lastIndexOf(".") + 1).split("$")[0] || "List";
  }
}
