// Has every graph move to the heap after KRYO_TEST_STACK levels, as otherwise only deep ones do.
import { stack } from "../../src/graph/graph.js";

if (process.env.KRYO_TEST_STACK) stack.levels = Number(process.env.KRYO_TEST_STACK);
