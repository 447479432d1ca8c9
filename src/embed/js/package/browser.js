// @ts-check
import init, { reportPanics, run as engine } from "#glue";
import { runner } from "./run.js";

const response = await fetch(new URL("./noisy-corridor.wasm", import.meta.url));
if (!response.ok) throw new Error(`noisy-corridor.wasm could not be loaded: the server answered ${response.status}.`);
await init({ module_or_path: response });
reportPanics(console.error);

export const run = runner(engine);
