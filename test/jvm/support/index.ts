export { compile, compileWithKryo, runJava } from "./java.js";
export { kryoClassPath, resolveKryo } from "./maven.js";
export { generateVectors, KRYO_5, readInJava, suiteNames, suiteSettings } from "./suites.js";
export { loadVectors, type Vector, vectorFile, vectorsByName } from "./vectors.js";
