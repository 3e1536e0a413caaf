import { t } from "../schema/t.js";
import { java } from "../serializers/java.js";
import { JavaSerializer } from "../serializers/jdk/jvm-only.js";
import * as optIn from "../serializers/jdk/opt-in.js";

/** What declarations are made of, by the names that `kryo-ts` exports. */
export const RUNTIME: Readonly<Record<string, unknown>> = { t, java, JavaSerializer, ...optIn };
