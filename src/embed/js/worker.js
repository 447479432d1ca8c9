// @ts-check
// Long work runs in a worker, where it can be watched and stopped.

import { compute, initSync, reportPanics } from "#glue";
import { scriptAsText } from "./engine.js";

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
    if (data.query) return postMessage({ reply: compute(data.query, progress) });
    initSync({ module: data.module });
    reportPanics(console.error);
  });
}

/** The page's side. A worker starts when it is first needed, and keeps its run between queries. */
export class WorkerClient {
  /** @type {Worker | undefined} */
  #worker;
  #module;
  #app;

  /**
   * @param {WebAssembly.Module} module
   * @param {import("#glue").Instance} app
   */
  constructor(module, app) {
    this.#module = module;
    this.#app = app;
  }

  /**
   * @param {Uint8Array} query
   * @returns {boolean} false if the page may not have a worker
   */
  offload(query) {
    try {
      this.#worker ??= this.#start();
      this.#worker.postMessage({ query });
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
    const address = URL.createObjectURL(new Blob([`(${scriptAsText()})({})`], { type: "text/javascript" }));
    const worker = new Worker(address);
    worker.onmessage = ({ data }) => {
      URL.revokeObjectURL(address);
      if (worker !== this.#worker) return;
      if ("work" in data) this.#app.progress(data.work);
      else this.#app.computed(data.reply);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker !== this.#worker) return;
      this.stop();
      this.#app.computed(undefined);
    };
    worker.postMessage({ module: this.#module });
    return worker;
  }
}
