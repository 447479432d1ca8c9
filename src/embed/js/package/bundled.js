// @ts-check
// For bundlers. Their default targets have no top-level await, and `run` cannot wait, so the wasm
// is inside.

import { initSync, reportPanics, run as engine } from "#glue";
import { fromBase64 } from "../base64.js";
import { runner } from "./run.js";

let isStarted = false;

export const run = runner((source, seed) => {
  if (!isStarted) {
    initSync({ module: fromBase64(WASM_AS_BASE64) });
    reportPanics(console.error);
    isStarted = true;
  }
  return engine(source, seed);
});
