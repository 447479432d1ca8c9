// @ts-check
import { readFileSync } from "node:fs";
import { initSync, run as engine } from "#glue";
import { unpack } from "../unpack.js";
import { runner } from "./run.js";

initSync({ module: unpack(readFileSync(new URL("./noisy-corridor.wasm", import.meta.url))) });

export const run = runner(engine);
