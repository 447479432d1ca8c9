// @ts-check
import init, { run as engine } from "#glue";
import { unpack } from "../unpack.js";
import { runner } from "./run.js";

const response = await fetch(new URL("./noisy-corridor.wasm", import.meta.url));
if (!response.ok) throw new Error(`noisy-corridor.wasm could not be loaded: the server answered ${response.status}.`);
await init({ module_or_path: unpack(new Uint8Array(await response.arrayBuffer())) });

export const run = runner(engine);
