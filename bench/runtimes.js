import { tsImport } from "tsx/esm/api";
import { installTools } from "../test/package/support/tools.js";

const HEAP = "--max-old-space-size=4096";

/** The other runtimes are those that the package is tested with. They are installed on first use. */
async function installed(group, name, path, flags) {
  const { TOOLS } = await tsImport("../test/package/support/versions.ts", import.meta.url);
  const wanted = TOOLS[group][name];
  return [
    wanted.split("@").at(-1),
    `${installTools(`bench-${name}`, { [name]: wanted }, { flags })}/node_modules/${path}`,
  ];
}

/** Each gives a title, and the command that runs a script. */
export const RUNTIMES = {
  node: () => ({ title: `Node ${process.versions.node}`, command: [process.execPath, HEAP] }),
  async node24() {
    const [version, program] = await installed("nodes", "node24", "node24/bin/node", ["--no-bin-links"]);
    return { title: `Node ${version}`, command: [program, HEAP] };
  },
  async bun() {
    const [version, program] = await installed("runtimes", "bun", ".bin/bun");
    return { title: `Bun ${version}`, command: [program, "--no-install"] };
  },
};
