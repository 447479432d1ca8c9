// @ts-check
import { readFileSync } from "node:fs";
import { initSync, reportPanics, run as engine } from "#glue";
import { runner } from "./run.js";

initSync({ module: readFileSync(new URL("./noisy-corridor.wasm", import.meta.url)) });
reportPanics(console.error);

export const run = runner(engine);
