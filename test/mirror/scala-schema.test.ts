import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { t } from "kryo-ts";
import { hosts } from "kryo-ts/hosts";
import { expect, test } from "vitest";
import { loadJavaClasses } from "../../src/mirror/index.js";
import { hex, unhex } from "../support/kryo.js";

const file = (name) => fileURLToPath(new URL(`scala/${name}`, import.meta.url));

await loadJavaClasses([file("2.12.jar")], {}, { onDemand: true });

test.each(readFileSync(file("2.12.hex"), "utf8").trim().split(/\s+/))(
  "--schema rewrites chill's bytes: %#",
  (written) => {
    const kryo = hosts["chill-2.12"]().create();
    expect(hex(kryo.write(kryo.read(unhex(written), t.any.exact)))).toBe(written);
  },
);
