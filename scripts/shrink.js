// @ts-check
// Makes the release wasm small: binaryen's optimiser, short import names, then LZMA.

import assert from "node:assert/strict";
import binaryen from "binaryen";
import { compress } from "lzma1";
import { LENGTH_AT, WRAPPER, unpack } from "../src/embed/unpack.js";

/** Functions that never return. As bare traps, they take their callers' messages with them. */
const PANICS = /(core(\[\w+\])?::(panicking::(panic\w*|assert_failed\w*)|(option|result)::(unwrap|expect)_failed|slice::index::slice_index_fail|str::slice_error_fail|cell::panic_already\w+))(::<.*>|::h\w+)?$/;

/**
 * @param {Uint8Array} wasm with its function names
 * @param {string} glue the JavaScript that supplies its imports
 * @returns {{wasm: Uint8Array, glue: string}}
 */
export function optimise(wasm, glue) {
  const module = binaryen.readBinary(wasm);
  const { BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt } = binaryen.Features;
  module.setFeatures(module.getFeatures() | BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt);
  const functions = Array.from({ length: module.getNumFunctions() }, (_, index) => module.getFunctionByIndex(index));
  for (const [index, own] of functions.entries()) {
    const { name, module: from, base, params, results } = binaryen.getFunctionInfo(own);
    if (!base && PANICS.test(name)) /** @type {any} */ (binaryen).Function.setBody(own, module.unreachable());
    if (!from || !base || !glue.includes(`${base}:`)) continue;
    const short = `$${index.toString(36)}`;
    glue = glue.replace(`${base}:`, () => `${short}:`);
    module.removeFunction(name);
    module.addFunctionImport(name, "$", short, params, results);
    glue = glue.replace(`"${from}":`, (key) => (glue.includes("$: import0") ? key : `$: import0, ${key}`));
  }
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  // The stack comes first in memory and grows down, so its last kilobyte is never reached.
  binaryen.setLowMemoryUnused(true);
  binaryen.setOneCallerInlineMaxSize(60);
  module.optimize();
  module.runPasses(["flatten", "rereloop"]);
  module.optimize();
  module.optimize();
  // Neighbours by name are alike, which helps the compressor.
  module.runPasses(["strip-producers", "strip-target-features", "reorder-functions-by-name"]);
  assert.ok(module.validate());
  return { wasm: module.emitBinary(), glue };
}

/**
 * @param {Uint8Array} wasm
 * @returns {Uint8Array}
 */
export function pack(wasm) {
  const file = Buffer.concat([Buffer.from(WRAPPER), compress(wasm, 9)]);
  const length = file.length - LENGTH_AT - 5;
  for (let place = 0; place < 5; place++) file[LENGTH_AT + place] |= (length >>> (7 * place)) & 127;
  assert.ok(WebAssembly.validate(file) && Buffer.from(unpack(file)).equals(wasm));
  return file;
}
