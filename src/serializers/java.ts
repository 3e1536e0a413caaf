import { DATE_TYPE } from "../schema/date.js";
import { containerTypes } from "../schema/jdk-containers.js";
import { jdkTypes } from "./jdk/index.js";

/** The JDK's classes, as types for fields and for `kryo.register`. */
export const java = {
  Date: DATE_TYPE,
  ...containerTypes,
  ...jdkTypes,
};
