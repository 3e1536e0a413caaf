import { transform } from "esbuild";

/** Vite 8 leaves standard decorators in place, and no runtime here has them. docs/runtimes.md shows this plugin. */
export const lowerDecorators = (useDefineForClassFields) => ({
  name: "decorators",
  enforce: "pre",
  transform: (source, file) =>
    file.endsWith(".ts")
      ? transform(source, {
          loader: "ts",
          target: "es2022",
          tsconfigRaw: { compilerOptions: { useDefineForClassFields } },
        })
      : undefined,
});
