// @ts-check
// One copy of the app, with its worker, and the chores that it asks of the browser.

import { Instance } from "#glue";
import { allAddresses, knownAddresses } from "./addresses.js";
import { loadEditor } from "./editor/load.js";
import { copy, download, downloadOffline, downloadScorm, print, readFile } from "./files.js";
import { WorkerClient } from "./worker.js";

/** @typedef {import("#messages").Answer} Answer */
/**
 * @typedef {{
 *   shown: (shown: import("#messages").Shown) => void,
 *   leaving: () => void,
 *   finishing: () => void,
 *   presenting: (on: boolean) => void,
 *   keepAssignment: (assignment: import("#messages").SavedAssignment) => void,
 * }} Listener
 */

export class Connection {
  /** @type {Instance} */
  #app;
  /** @type {WorkerClient} */
  #worker;
  #listener;
  #isPage;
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
   * @param {boolean} isPage
   */
  constructor(box, module, listener, isPage) {
    this.#isPage = isPage;
    this.#listener = listener;
    this.#app = new Instance(box, {
      tell: (notification) => this.#hear(notification),
      offload: (query) => this.#worker.offload(query),
      stopWorker: () => this.#worker.stop(),
      loadEditor,
    });
    this.#worker = new WorkerClient(module, this.#app);
    const dark = matchMedia("(prefers-color-scheme: dark)");
    const follow = () => this.send({ prefersDark: dark.matches });
    dark.addEventListener("change", follow, { signal: this.signal });
    follow();
    addEventListener("beforeprint", () => this.send({ printing: true }), { signal: this.signal });
    addEventListener("afterprint", () => this.send({ printing: false }), { signal: this.signal });
    this.send({ addresses: knownAddresses(isPage) });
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
   * @param {File[]} files
   * @param {string} target
   */
  async openFiles(files, target) {
    const [file] = files;
    if (!file) return this.send({ notice: "That folder holds no files." });
    if (files.length > 1) {
      const read = async (/** @type {File} */ file) => ({ name: file.name, bytes: await readFile(file, file.name).catch(() => new Uint8Array()) });
      return this.send({ openFiles: await Promise.all(files.map(read)) });
    }
    await readFile(file, file.name).then(
      (bytes) => this.send({ openFile: { name: file.name, bytes, target } }),
      () => this.send({ notice: `${file.name} could not be read. Check that it is still there, and try again.` }),
    );
  }

  /** @returns {string} all the work, as the fragment of a link */
  link() {
    return this.#app.link();
  }

  /**
   * @returns {string | undefined} the query that opens the same, if it is a lesson with nothing
   *   added
   */
  shortLink() {
    return this.#app.shortLink();
  }

  /** @returns {string | undefined} the same, if nothing is added but responses */
  lessonLink() {
    return this.#app.lessonLink();
  }

  /** @returns {string | undefined} in homework, the link that the class was given */
  assignmentLink() {
    return this.#app.assignmentLink();
  }

  /** @returns {string} the student's progress in homework, within what SCORM stores */
  bookmark() {
    return this.#app.bookmark();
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
      case "scorm":
        return downloadScorm(notification).catch(notSaved);
      case "print":
        return print(notification.text).catch(() => this.send({ notice: "This page may not print. Save the file, and print that." }));
      case "finishing":
        return this.#listener.finishing();
      case "keepAssignment":
        return this.#listener.keepAssignment(notification);
      case "presenting":
        return this.#listener.presenting(notification.on);
      case "sharing":
        return allAddresses(this.#isPage).then((addresses) => this.send({ addresses }));
    }
  }

  /** @param {number} number */
  #takeProbe(number) {
    const probe = this.#probes.get(number);
    this.#probes.delete(number);
    return probe;
  }
}
