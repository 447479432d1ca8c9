// @ts-check
// If the wasm ever panics or traps, as when memory runs out, the page says so and does not just
// die.

const panics = new EventTarget();

/** @param {string} message what the wasm's panic hook reports */
export function panicked(message) {
  console.error(message);
  panics.dispatchEvent(new ErrorEvent("error", { message }));
}

/**
 * @param {{isPage: boolean, signal: AbortSignal}} owner
 * @param {(message: string) => void} report called once at most
 */
export function reportFaults({ isPage, signal }, report) {
  let hasStopped = false;
  /** @param {string} cause */
  const stop = (cause) => {
    if (!hasStopped) report(`Noisy Corridor has stopped, ${cause}. Reload the page${isPage ? " to go on from your last step" : ""}.`);
    hasStopped = true;
  };
  panics.addEventListener("error", (event) => stop(`by a fault of its own (${/** @type {ErrorEvent} */ (event).message})`), { signal });
  // On a host's page a trap could be another script's.
  if (!isPage) return;
  /** @param {unknown} error */
  const trapped = (error) => error instanceof WebAssembly.RuntimeError && stop("perhaps for lack of memory");
  addEventListener("error", (event) => trapped(event.error), { signal });
  addEventListener("unhandledrejection", (event) => trapped(event.reason), { signal });
}
