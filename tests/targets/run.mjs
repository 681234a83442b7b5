// Runs the WebAssembly build of `bounds`: node run.mjs bounds.wasm

import { readFileSync } from "node:fs";

const print = (start, length) =>
  process.stdout.write(Buffer.from(instance.exports.memory.buffer.slice(start, start + length)));
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host: { print } });
process.exitCode = instance.exports.main(0, 0);
