import { DATE_TYPE } from "../schema/date.js";
import { ENUM } from "../schema/enum-class.js";
import { containerTypes } from "../schema/jdk-containers.js";
import { CHAR_SEQUENCE, NUMBER } from "../schema/primitives.js";
import { rawType } from "../schema/type.js";
import { jdkTypes } from "./jdk/index.js";

/** The JDK's classes, as types for fields and for `kryo.register`. */
export const java = {
  Number: rawType(NUMBER),
  CharSequence: rawType(CHAR_SEQUENCE),
  Enum: rawType(ENUM),
  Date: DATE_TYPE,
  ...containerTypes,
  ...jdkTypes,
};
