import * as library from "kryo-ts";
import run from "./example.cjs";

run(library, process.argv[2]);
