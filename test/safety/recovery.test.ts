import { defineClass, Kryo, KryoError, t } from "kryo-ts";
import { describe, expect, test } from "vitest";
import { failure, hex } from "../support/kryo.js";
import { link, SETUPS } from "./support.js";

/** Throws `thrown` at the user's nth turn, wherever that is. */
const fuse = { left: Infinity, thrown: undefined };

function burn(value = undefined) {
  if (fuse.left-- === 0) throw fuse.thrown;
  return value;
}

class Custom {
  inner = null;
}
defineClass(Custom, {
  name: "safety.Custom",
  serializer: {
    write: (kryo, output, { inner }) => burn(kryo.writeClassAndObject(output, burn(inner))),
    read: (kryo, input) => burn(Object.assign(new Custom(), { inner: kryo.readClassAndObject(burn(input)) })),
  },
});

class Fragile {
  converted = burn(["a", "b"]);
  #held = null;
  get held() {
    return burn(this.#held);
  }
  set held(value) {
    this.#held = burn(value);
  }
}
defineClass(Fragile, {
  name: "safety.Fragile",
  fields: {
    converted: { tag: 1, type: t.list(t.string.map({ read: burn, write: burn })) },
    held: { tag: 2, type: t.any },
  },
});

function graph() {
  const shared = link("shared");
  const fragile = (held) => Object.assign(new Fragile(), { held });
  const custom = Object.assign(new Custom(), { inner: [shared, fragile(new Set(["x".repeat(1500)]))] });
  return link(new Map([["key", fragile(custom)]]), shared);
}

const THROWN = [new TypeError("mine"), undefined, new KryoError("truncated", "mine"), "text"];

describe.for(SETUPS)("%s", ([, setup]) => {
  const options = { ...setup, references: true };

  test.for(["write", "read", "copy"])("is right after a user's code throws at any point of a %s", (call) => {
    const value = graph();
    const bytes = new Kryo(options).write(value);
    // The first failure of a new instance comes while it is still compiling.
    const kryo = new Kryo(options);
    let turn = 0;
    for (; ; turn++) {
      Object.assign(fuse, { left: turn, thrown: THROWN[turn % THROWN.length] });
      const error = failure(() => {
        kryo[call](call === "read" ? bytes : value);
        throw "finished";
      });
      const burnt = fuse.left < 0;
      fuse.left = Infinity;
      if (!burnt) {
        expect(error).toBe("finished");
        break;
      }
      expect(error, `turn ${turn}`).toBeInstanceOf(KryoError);
      expect(hex(kryo.write(kryo.read(bytes))), `turn ${turn}`).toBe(hex(bytes));
    }
    expect(turn).toBeGreaterThan(3);
  });
});
