const library = require("kryo-ts");
const run = require("./example.cjs");

run(library, process.argv[2]);
