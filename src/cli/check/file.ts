import { KryoError } from "../../errors.js";
import { isJsonObject } from "../../json/form.js";
import { readJsonFile } from "../text.js";
import { SNAPSHOT_FORMAT, type Snapshot } from "./snapshot.js";

/** With a line for each field and constant, so that a change shows in a diff and rarely conflicts. */
export function snapshotText(snapshot: Snapshot): string {
  const text = JSON.stringify(snapshot, undefined, 2);
  return `${text.replace(/^ {8}\{\n.*?\n {8}\}/gms, (field) => field.replace(/\n */g, " "))}\n`;
}

export async function readSnapshot(path: string): Promise<Snapshot> {
  const json = await readJsonFile(path);
  if (isSnapshot(json)) return json;
  const cure = "Restore it from version control, or write a new one with --update --force.";
  throw new KryoError("malformed", `${path} is not a snapshot that this release of kryo-ts wrote. ${cure}`);
}

const isText = (value: unknown): boolean => typeof value === "string";
const isListOf = (list: unknown, test: (item: unknown) => boolean): boolean =>
  list === undefined || (Array.isArray(list) && list.every(test));

function isSnapshot(json: unknown): json is Snapshot {
  if (!isJsonObject(json) || json.kryoSnapshot !== SNAPSHOT_FORMAT) return false;
  return isJsonObject(json.options) && isJsonObject(json.classes) && Object.values(json.classes).every(isClass);
}

function isClass(json: unknown): boolean {
  if (!isJsonObject(json)) return false;
  const { serializer = "", supertypes, constants, fields } = json;
  return isText(serializer) && isListOf(supertypes, isText) && isListOf(constants, isText) && isListOf(fields, isField);
}

function isField(json: unknown): boolean {
  return (
    isJsonObject(json) &&
    [json.name, json.type, json.encoding ?? ""].every(isText) &&
    isListOf(json.choices, isText) &&
    isListOf(json.nonNull, isText)
  );
}
