import { readFileSync } from "node:fs";
import { initSync, run as engine } from "#glue";
import { runner } from "./run.js";

initSync({ module: readFileSync(new URL("./noisy-corridor.wasm", import.meta.url)) });

export const run = runner(engine);
