// `npm run build`: makes dist/, which is all that the package ships.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildDeclarations } from "./declarations.js";
import { licences } from "./embedded.js";
import { root } from "./inputs.js";
import { buildCommonJs, buildModules } from "./javascript.js";

const dist = join(root, "dist");

rmSync(dist, { recursive: true, force: true });
await buildModules(dist);
await buildCommonJs(dist);
await buildDeclarations(dist);
writeFileSync(join(dist, "embedded/LICENSES.txt"), licences());
