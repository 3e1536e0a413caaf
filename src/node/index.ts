export type { FilePath } from "./file-errors.js";
export {
  readValueFromFile,
  readValuesFromFile,
  type WriteFileOptions,
  writeFileAtomically,
  writeValuesToFile,
  writeValueToFile,
} from "./files.js";
export { type FileSink, fileSink, fileSource } from "./sync-files.js";
