import { calendarTypes } from "./calendars.js";
import { classType, voidType } from "./class-literal.js";
import { entryTypes } from "./entries.js";
import { enumTypes } from "./enums.js";
import { holderTypes } from "./holders.js";
import { closureTypes } from "./jvm-only.js";
import { numberTypes } from "./numbers.js";
import { objectTypes } from "./objects.js";
import { textTypes } from "./text.js";
import { timeTypes } from "./time.js";

export { ClosureSerializer, JavaSerializer } from "./jvm-only.js";
export { KeySetViewSerializer } from "./key-set-view.js";
export { withComparator } from "./objects.js";
export * from "./opt-in.js";

/** The JDK's classes other than containers, as types. */
export const jdkTypes = {
  Class: classType,
  Void: voidType,
  ...numberTypes,
  ...textTypes,
  ...timeTypes,
  ...calendarTypes,
  ...holderTypes,
  ...entryTypes,
  ...enumTypes,
  ...objectTypes,
  ...closureTypes,
};
