// Runs a test program for wasm32-unknown-unknown. That target has no standard output, so a test
// that fails shows as a trap, with its name in the stack trace.

import { readFileSync } from "node:fs";

Error.stackTraceLimit = 40;
const print = (address, len) => console.error(Buffer.from(exports.memory.buffer, address, len).toString());
const compiled = new WebAssembly.Module(readFileSync(process.argv[2]));
const { exports } = new WebAssembly.Instance(compiled, { runner: { print } });
process.exitCode = exports.main(0, 0);
if (process.exitCode === 0) console.log("The module's tests passed.");
