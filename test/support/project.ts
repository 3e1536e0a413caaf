import { fileURLToPath } from "node:url";
import { transform } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** A vitest project that compiles one decorator standard and resolves `kryo-ts` to the sources. */
export function project({ decorators = "standard", jit = true, stackLevels = process.env.KRYO_TEST_STACK, ...test }) {
  const compilerOptions = { experimentalDecorators: decorators === "legacy", useDefineForClassFields: true };
  return {
    root,
    plugins: [
      {
        name: "decorators",
        enforce: "pre",
        transform: (source, file) =>
          file.endsWith(".ts") && /^\s*@[A-Z]/m.test(source)
            ? transform(source, {
                loader: "ts",
                target: "es2022",
                sourcefile: file,
                sourcemap: true,
                keepNames: true,
                tsconfigRaw: { compilerOptions },
              })
            : undefined,
      },
    ],
    resolve: {
      alias: [
        { find: /^kryo-ts$/, replacement: `${root}index.ts` },
        { find: /^kryo-ts\/(.+)$/, replacement: `${root}src/$1/index.ts` },
      ],
    },
    test: {
      name: `${decorators}, ${jit ? "generated" : "interpreted"}${stackLevels === undefined ? "" : `, ${stackLevels} on the stack`}`,
      setupFiles: stackLevels === undefined ? [] : [`${root}test/support/short-stack.ts`],
      env: { KRYO_TEST_JIT: String(jit), KRYO_TEST_DECORATORS: decorators, KRYO_TEST_STACK: String(stackLevels ?? "") },
      testTimeout: 60_000,
      ...test,
    },
  };
}
