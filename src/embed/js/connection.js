// @ts-check
// One copy of the app, with its worker, and the chores that it asks of the browser.

import { Instance } from "#glue";
import { siteAddress } from "./engine.js";
import { copy, download, downloadOffline, readFile } from "./files.js";
import { WorkerClient } from "./worker.js";

/** @typedef {import("#messages").Answer} Answer */
/** @typedef {{shown: (shown: import("#messages").Shown) => void, leaving: () => void}} Listener */

export class Connection {
  /** @type {Instance} */
  #app;
  /** @type {WorkerClient} */
  #worker;
  #listener;
  /** @type {Map<number, {resolve: (answer?: Answer) => void, reject: (error: Error) => void}>} */
  #probes = new Map();
  #count = 0;
  /** @type {Error | undefined} */
  #fault;
  #closing = new AbortController();
  /** Aborted once the app is gone. */
  signal = this.#closing.signal;

  /**
   * @param {HTMLElement} box
   * @param {WebAssembly.Module} module
   * @param {Listener} listener
   */
  constructor(box, module, listener) {
    this.#listener = listener;
    this.#app = new Instance(box, {
      tell: (notification) => this.#hear(notification),
      offload: (query) => this.#worker.offload(query),
      stopWorker: () => this.#worker.stop(),
    });
    this.#worker = new WorkerClient(module, this.#app);
    const dark = matchMedia("(prefers-color-scheme: dark)");
    const follow = () => this.send({ prefersDark: dark.matches });
    dark.addEventListener("change", follow, { signal: this.signal });
    follow();
    this.send({ base: siteAddress() });
    this.send({ nature: String(1 + Math.floor(Math.random() * 9999)) });
  }

  /** @param {import("#messages").Message} message */
  send(message) {
    if (!this.signal.aborted) this.#app.send(message);
  }

  /**
   * Waits until all that was sent is done and drawn.
   * @param {string} [question]
   * @returns {Promise<Answer | undefined>}
   */
  probe(question) {
    return new Promise((resolve, reject) => {
      if (this.signal.aborted) throw new Error("The element has been removed.");
      if (this.#fault) throw this.#fault;
      this.#probes.set(++this.#count, { resolve, reject });
      this.send({ probe: { number: this.#count, question } });
    });
  }

  /**
   * @param {File} file
   * @param {string} target
   */
  openFile(file, target) {
    readFile(file).then(
      (bytes) => this.send({ openFile: { name: file.name, bytes, target } }),
      () => this.send({ notice: `${file.name} could not be read. If it is a folder, choose a file inside it.` }),
    );
  }

  /** @returns {string} all the work, as the fragment of a link */
  link() {
    return this.#app.link();
  }

  /** @returns {string | undefined} the query that opens the same, if it is a lesson with nothing added */
  shortLink() {
    return this.#app.shortLink();
  }

  /** @returns {string | undefined} the same, if nothing is added but responses */
  lessonLink() {
    return this.#app.lessonLink();
  }

  /**
   * The app has failed, so nothing that waits for it will be answered.
   * @param {string} message
   */
  fail(message) {
    this.#fault = new Error(message);
    for (const { reject } of this.#probes.values()) reject(this.#fault);
  }

  close() {
    this.#closing.abort();
    this.#worker.stop();
    this.#app.destroy();
  }

  /** @param {import("#messages").Notification} notification */
  #hear(notification) {
    /** @param {Error} error */
    const notSaved = (error) => this.send({ notice: `The file could not be made (${error.message}). Try another format.` });
    switch (notification.type) {
      case "leaving":
        return this.#listener.leaving();
      case "shown":
        return this.#listener.shown(notification);
      case "settled":
        return this.#takeProbe(notification.number)?.resolve(notification.answer);
      case "failed":
        return this.#takeProbe(notification.number)?.reject(new Error(notification.message));
      case "copy":
        return copy(notification.text).then((notice) => this.send({ notice }));
      case "download":
        return download(notification.name, notification.text).catch(notSaved);
      case "offline":
        return downloadOffline(notification.name, notification.link).catch(notSaved);
    }
  }

  /** @param {number} number */
  #takeProbe(number) {
    const probe = this.#probes.get(number);
    this.#probes.delete(number);
    return probe;
  }
}
