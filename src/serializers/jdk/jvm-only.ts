// What the main entry point cannot read. These classes are known so that a failure can name the cause.
import { KryoError, quote } from "../../errors.js";
import { JavaClass } from "../../schema/java-class.js";
import { registry } from "../../schema/registry.js";
import type { Serializer } from "../../schema/serializer.js";
import { rawType, type Type } from "../../schema/type.js";

/** Stands for Kryo's `JavaSerializer`, and refuses every value but null. That of `kryo-ts/object-stream` reads them. */
export class JavaSerializer implements Serializer<never> {
  protected readonly problem: string =
    'uses Java\'s own serialization. Import JavaSerializer from "kryo-ts/object-stream" instead of "kryo-ts"';

  write(_kryo: unknown, _output: unknown, _value: unknown, type: Type): never {
    return this.read(_kryo, _output, type);
  }

  read(_kryo: unknown, _input: unknown, type: Type): never {
    throw new KryoError(
      "unsupported",
      `${quote(type.javaClass.name)} ${this.problem}, or make the field transient in Java.`,
    );
  }
}

/** Stands for Kryo's `ClosureSerializer`. It refuses every value. */
export class ClosureSerializer extends JavaSerializer {
  protected override readonly problem: string =
    "is a closure, which only a JVM can read or write. Use an enum or a named class in Java";
}

/** A lambda may implement any interface. */
class ClosureClass extends JavaClass {
  constructor(name: string) {
    super({ name, kind: "value", serializer: ClosureSerializer });
  }

  override isAssignableTo(other: JavaClass): boolean {
    return other === this || other.kind === "abstract";
  }
}

const closureClass = (name: string): Type<never, false> => rawType(registry.addBuiltIn(new ClosureClass(name)));

registry.addFallback((name) => (name.includes("$$Lambda") ? new ClosureClass(name) : undefined));

/** The classes that Java registers for closures. Register them too, to keep the ids in step. */
export const closureTypes = {
  Closure: closureClass("com.esotericsoftware.kryo.serializers.ClosureSerializer$Closure"),
  SerializedLambda: closureClass("java.lang.invoke.SerializedLambda"),
};
