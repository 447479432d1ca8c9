// @ts-check
// The one script: in a page it defines the element, and in a worker it computes.

import { run } from "#glue";
import { NoisyCorridor } from "./element.js";
import { loadEngine } from "./engine.js";
import { runner } from "./package/run.js";
import { serve } from "./worker.js";

if (typeof document === "undefined") {
  if ("importScripts" in globalThis) serve();
} else if (!customElements.get("noisy-corridor")) {
  customElements.define("noisy-corridor", NoisyCorridor);
  /** @type {(...args: Parameters<ReturnType<typeof runner>>) => Promise<unknown>} */
  const runWhenLoaded = (...args) => loadEngine().then(() => runner(run)(...args));
  Object.assign(globalThis, { NoisyCorridor: { run: runWhenLoaded } });
}
