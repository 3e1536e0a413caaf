// `npm run docs`: the API reference, from the doc comments.
import { entries, sourceOf } from "./scripts/inputs.js";

export default {
  name: "kryo-ts",
  entryPoints: entries.map(sourceOf),
  tsconfig: "tsconfig.build.json",
  plugin: ["./scripts/typedoc-names.js"],
  out: "docs/reference",
  readme: "none",
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  excludePrivate: true,
  excludeProtected: true,
  skipErrorChecking: true,
  treatWarningsAsErrors: true,
  // Helper types stay unexported on purpose.
  validation: { notExported: false },
};
