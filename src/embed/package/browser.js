import init, { run as engine } from "#glue";
import { runner } from "./run.js";

await init({ module_or_path: new URL("./noisy-corridor.wasm", import.meta.url) });

export const run = runner(engine);
