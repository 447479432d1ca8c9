// @ts-check
// Long work runs in a worker, where it can be watched and stopped.

import { compute, initSync } from "#glue";

/** The worker's side. */
export function serve() {
  let reported = 0;
  /** @param {number} work */
  const progress = (work) => {
    if (Date.now() - reported < 100) return;
    reported = Date.now();
    postMessage({ work });
  };
  addEventListener("message", ({ data }) => {
    if (data.module) initSync({ module: data.module });
    else postMessage({ reply: compute(data.request, progress) });
  });
}

/** The page's side. A worker starts when it is first needed, and keeps its run between requests. */
export class Helper {
  /** @type {Worker | undefined} */
  #worker;
  #module;
  #widget;

  /**
   * @param {WebAssembly.Module} module
   * @param {import("#glue").Widget} widget
   */
  constructor(module, widget) {
    this.#module = module;
    this.#widget = widget;
  }

  /**
   * @param {Uint8Array} request
   * @returns {boolean} false if the page may not have a worker
   */
  offload(request) {
    try {
      this.#worker ??= this.#start();
      this.#worker.postMessage({ request });
      return true;
    } catch {
      return false;
    }
  }

  stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  /** @returns {Worker} */
  #start() {
    // Made from the script's own text, it works from disk and across origins, with no request.
    const address = URL.createObjectURL(new Blob([`(${WHOLE_SCRIPT})()`], { type: "text/javascript" }));
    const worker = new Worker(address);
    worker.onmessage = ({ data }) => {
      URL.revokeObjectURL(address);
      if (worker !== this.#worker) return;
      if ("work" in data) this.#widget.progress(data.work);
      else this.#widget.computed(data.reply);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker !== this.#worker) return;
      this.stop();
      this.#widget.computed(undefined);
    };
    worker.postMessage({ module: this.#module });
    return worker;
  }
}
