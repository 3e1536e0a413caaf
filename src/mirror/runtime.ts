// The part of the library's public names that declarations are made of.
import { containerTypes } from "../schema/jdk-containers.js";
import { t } from "../schema/t.js";
import { JavaSerializer, jdkTypes } from "../serializers/jdk/index.js";
import * as optIn from "../serializers/jdk/opt-in.js";

export const java: Readonly<Record<string, unknown>> = { ...containerTypes, ...jdkTypes };

/** By their names in `kryo-ts`. */
export const RUNTIME: Readonly<Record<string, unknown>> = { t, java, JavaSerializer, ...optIn };
